package org.bed.knime.nodes.adapter;

import java.util.List;
import org.bed.knime.core.run.Monitor;
import org.bed.knime.core.step.Report;
import org.bed.knime.core.table.Column;
import org.bed.knime.core.table.Table;
import org.bed.knime.nodes.table.TableReader;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectHolder;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.node.DefaultView;

/** A node's view: the page that the command writes as {@code report.html}. */
final class ReportView {
  /** Asks the frame's owner for the node's data, in the messages of KNIME's UI extensions. */
  private static final String SCRIPT =
      """
      function ask(method, ...params) {
        const requestId = method + Math.random();
        return new Promise(resolve => {
          addEventListener('message', ({source, data}) => {
            if (source === parent && data?.type === 'UIExtensionResponse' && data.requestId === requestId) {
              resolve(data.payload);
            }
          });
          parent.postMessage({type: 'UIExtensionRequest', requestId, payload: {method, params}}, '*');
        });
      }
      ask('getConfig').then(async config => {
        const {nodeId, projectId, workflowId, extensionType} = config;
        let reply = config.initialData || (await ask('callNodeDataService',
          {nodeId, projectId, workflowId, extensionType, serviceType: 'initial_data', dataServiceRequest: ''})).result;
        reply = typeof reply === 'string' ? JSON.parse(reply) : reply;
        showReport(reply?.result ?? '<p>Execute the node to see its report.</p>');
      });
      """;

  private static final String ABSENT = "<p>Reset and execute the node to see its report.</p>";
  private static final String COLUMN = "report";

  private ReportView() {}

  static DefaultView describe(DefaultView.RequireViewParameters view) {
    return view.withoutParameters()
        .description("The answer, any warnings, figures that zoom, and the tables.")
        .page(page -> page.fromString(() -> Report.viewer(SCRIPT)).relativePath("report.html"))
        .initialData(data -> data.data(input -> stored()));
  }

  /** The report as the table that the node keeps, and saves with its workflow. */
  static Table table(Report report) {
    return Table.of(COLUMN, List.of(Column.texts(COLUMN, List.of(report.content()))));
  }

  /** Read through the context, because a view's input gives a copied node the copy's data. */
  private static String stored() {
    if (NodeContext.getContext().getNodeContainer() instanceof NativeNodeContainer node
        && node.getNodeModel() instanceof PortObjectHolder holder
        && holder.getInternalPortObjects() != null) {
      for (PortObject kept : holder.getInternalPortObjects()) {
        if (kept instanceof BufferedDataTable table) {
          return TableReader.read(COLUMN, table, Monitor.SILENT).require(COLUMN).text(0);
        }
      }
    }
    return ABSENT;
  }
}
