package io.annotative.plugins.solr;

import io.annotative.internal.QueryScope;
import io.annotative.plugins.internal.StopSignal;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.core.CancellableQueryTracker;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.search.CancellableCollector;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.jspecify.annotations.Nullable;

/** Stops a search that has passed one of its request's limits, or whose task was cancelled. */
final class SolrStopSignal implements StopSignal {
  @Override
  public QueryScope.Supervisor supervisor() {
    QueryLimits limits = QueryLimits.getCurrentLimits();
    SolrRequestInfo current = SolrRequestInfo.getRequestInfo();
    SolrQueryRequest request = current == null ? null : current.getReq();
    return new QueryScope.Supervisor() {
      private volatile @Nullable Task task = request == null ? null : Task.of(request);

      @Override
      public void check() {
        if (limits.shouldExit()) {
          throw new QueryLimitsExceededException(limits.formatExceptionMessage("gcl"));
        }
        // A weight may be made before its search is listed among the tasks.
        Task known = task == null && request != null ? Task.of(request) : task;
        task = known;
        if (known != null && known.cancelled) {
          throw new CancellableCollector.QueryCancelledException();
        }
      }
    };
  }

  /**
   * Stands in for a search's collector among the tasks, to learn of its cancellation. The collector
   * tells of that only when it is given a match, which may be never.
   */
  private static final class Task extends CancellableCollector {
    private final CancellableCollector search;
    volatile boolean cancelled;

    private Task(CancellableCollector search) {
      super(search.getInternalCollector());
      this.search = search;
    }

    static @Nullable Task of(SolrQueryRequest request) {
      String id = request.getParams().get(ShardParams.QUERY_ID);
      if (id == null || request.getCore() == null) {
        return null;
      }
      CancellableQueryTracker tasks = request.getCore().getCancellableQueryTracker();
      CancellableCollector search = tasks.getCancellableTask(id);
      if (search == null || search instanceof Task) {
        return (Task) search;
      }
      Task task = new Task(search);
      tasks.addShardLevelActiveQuery(id, task);
      return task;
    }

    @Override
    public void cancel() {
      cancelled = true;
      search.cancel();
    }
  }
}
