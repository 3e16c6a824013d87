package org.bed.knime.nodes.forwardpde;

import org.bed.knime.nodes.dialog.ForwardParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persist;

@LoadDefaultsForAbsentFields
final class ForwardPdeParameters extends ForwardParameters {
  @Widget(
      title = "Draw the picture",
      description = "Switch this off to save time in a loop. The picture output is then inactive.")
  @Persist(configKey = "draw_picture")
  boolean drawPicture = true;

  @Override
  public String command() {
    return "forward-pde";
  }

  @Override
  public boolean drawsPictures() {
    return drawPicture;
  }
}
