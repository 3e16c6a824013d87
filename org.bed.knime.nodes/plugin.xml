<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category level-id="bed" path="/community" name="Bayesian Experimental Design" icon="icons/category.png"
        description="Find where and when to measure next. Start with a model, then EIG Map or Design Optimizer."/>
    <category level-id="learn" path="/community/bed" name="Learn from Measurements" icon="icons/category.png"
        description="Update what is known, correct the model, and simulate whole campaigns."/>
    <category level-id="more" path="/community/bed" name="More Models and Scores" after="learn" icon="icons/category.png"
        description="Use your own simulator, or score designs that you already have."/>
    <category level-id="blocks" path="/community/bed" name="Building Blocks" after="more" icon="icons/category.png"
        description="The method step by step, for workflows that change a part of it."/>
  </extension>

  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/community/bed"
        factory-class="org.bed.knime.nodes.formulamodel.FormulaModelNodeFactory"/>
    <node category-path="/community/bed"
        factory-class="org.bed.knime.nodes.pdemodel.PdeModelNodeFactory"
        after="org.bed.knime.nodes.formulamodel.FormulaModelNodeFactory"/>
    <node category-path="/community/bed"
        factory-class="org.bed.knime.nodes.plumemodel.PlumeModelNodeFactory"
        after="org.bed.knime.nodes.pdemodel.PdeModelNodeFactory"/>
    <node category-path="/community/bed"
        factory-class="org.bed.knime.nodes.eigmap.EigMapNodeFactory"
        after="org.bed.knime.nodes.plumemodel.PlumeModelNodeFactory"/>
    <node category-path="/community/bed"
        factory-class="org.bed.knime.nodes.designoptimizer.DesignOptimizer2NodeFactory"
        after="org.bed.knime.nodes.eigmap.EigMapNodeFactory"/>
    <node category-path="/community/bed/learn"
        factory-class="org.bed.knime.nodes.updatebelief.UpdateBeliefNodeFactory"/>
    <node category-path="/community/bed/learn"
        factory-class="org.bed.knime.nodes.predict.PredictNodeFactory"
        after="org.bed.knime.nodes.simulatemeasurement.SimulateMeasurementNodeFactory"/>
    <node category-path="/community/bed/learn"
        factory-class="org.bed.knime.nodes.calibratediscrepancy.CalibrateDiscrepancyNodeFactory"
        after="org.bed.knime.nodes.updatebelief.UpdateBeliefNodeFactory"/>
    <node category-path="/community/bed/learn"
        factory-class="org.bed.knime.nodes.simulatemeasurement.SimulateMeasurementNodeFactory"
        after="org.bed.knime.nodes.calibratediscrepancy.CalibrateDiscrepancyNodeFactory"/>
    <node category-path="/community/bed/learn"
        factory-class="org.bed.knime.nodes.designcampaign.DesignCampaignNodeFactory"
        after="org.bed.knime.nodes.simulatemeasurement.SimulateMeasurementNodeFactory"/>
    <node category-path="/community/bed/more"
        factory-class="org.bed.knime.nodes.eigestimate.EigEstimate2NodeFactory"/>
    <node category-path="/community/bed/more"
        factory-class="org.bed.knime.nodes.externalmodel.ExternalModelNodeFactory"
        after="org.bed.knime.nodes.eigestimate.EigEstimate2NodeFactory"/>
    <node category-path="/community/bed/more"
        factory-class="org.bed.knime.nodes.emulator.EmulatorNodeFactory"
        after="org.bed.knime.nodes.externalmodel.ExternalModelNodeFactory"/>
    <node category-path="/community/bed/blocks"
        factory-class="org.bed.knime.nodes.priorensemble.PriorEnsembleNodeFactory"/>
    <node category-path="/community/bed/blocks"
        factory-class="org.bed.knime.nodes.forwardpde.ForwardPdeNodeFactory"
        after="org.bed.knime.nodes.priorensemble.PriorEnsembleNodeFactory"/>
    <node category-path="/community/bed/blocks"
        factory-class="org.bed.knime.nodes.forwardmodel.ForwardModelNodeFactory"
        after="org.bed.knime.nodes.forwardpde.ForwardPdeNodeFactory"/>
    <node category-path="/community/bed/blocks"
        factory-class="org.bed.knime.nodes.essgrouping.EssGroupingNodeFactory"
        after="org.bed.knime.nodes.forwardmodel.ForwardModelNodeFactory"/>
    <node category-path="/community/bed/blocks"
        factory-class="org.bed.knime.nodes.pooledeki.PooledEkiNodeFactory"
        after="org.bed.knime.nodes.essgrouping.EssGroupingNodeFactory"/>
    <node category-path="/community/bed/blocks"
        factory-class="org.bed.knime.nodes.eiggradient.EigGradientNodeFactory"
        after="org.bed.knime.nodes.pooledeki.PooledEkiNodeFactory"/>
    <node category-path="/community/bed/blocks"
        factory-class="org.bed.knime.nodes.designstep.DesignStepNodeFactory"
        after="org.bed.knime.nodes.eiggradient.EigGradientNodeFactory"/>
    <node category-path="/community/bed/more" deprecated="true"
        factory-class="org.bed.knime.nodes.designoptimizer.DesignOptimizerNodeFactory"/>
    <node category-path="/community/bed/more" deprecated="true"
        factory-class="org.bed.knime.nodes.eigestimate.EigEstimateNodeFactory"/>
  </extension>
</plugin>
