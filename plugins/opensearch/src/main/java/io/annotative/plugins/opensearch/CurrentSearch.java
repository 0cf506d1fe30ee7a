package io.annotative.plugins.opensearch;

import org.jspecify.annotations.Nullable;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.action.support.ActionFilterChain;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.action.ActionResponse;
import org.opensearch.tasks.Task;

/** Notes the search that a thread is starting, since OpenSearch 2 does not tell a query that. */
final class CurrentSearch implements ActionFilter {
  private static final ThreadLocal<@Nullable SearchRequest> SEARCH = new ThreadLocal<>();

  /** Returns the search whose query is being rewritten on this thread, if there is one. */
  static @Nullable SearchRequest get() {
    return SEARCH.get();
  }

  /** As the last filter, it leads straight to the search. */
  @Override
  public int order() {
    return Integer.MAX_VALUE;
  }

  @Override
  public <Q extends ActionRequest, A extends ActionResponse> void apply(
      Task task,
      String action,
      Q request,
      ActionListener<A> listener,
      ActionFilterChain<Q, A> chain) {
    SearchRequest outer = SEARCH.get();
    SEARCH.set(request instanceof SearchRequest search ? search : null);
    try {
      chain.proceed(task, action, request, listener);
    } finally {
      SEARCH.set(outer);
    }
  }
}
