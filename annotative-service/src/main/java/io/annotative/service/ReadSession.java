package io.annotative.service;

import static java.util.Objects.requireNonNull;

import io.annotative.Internal;
import io.annotative.experiments.internal.engine.LuceneSearcher;
import io.annotative.index.Aggregation;
import io.annotative.index.Group;
import io.annotative.index.IndexView;
import io.annotative.index.Listing;
import io.annotative.index.QueryContext;
import io.annotative.index.Statistics;
import io.annotative.index.TableQueries;
import io.annotative.query.Expr;
import io.annotative.rank.RankingModel;
import io.annotative.service.internal.QueryWarnings;
import io.annotative.service.internal.TableWarnings;
import io.annotative.service.internal.WarningLog;
import io.annotative.service.internal.read.CollectionSearch;
import io.annotative.service.internal.read.Holds;
import io.annotative.service.internal.read.ModelSearch;
import io.annotative.service.internal.read.OpenCommit;
import io.annotative.service.internal.read.RowSupply;
import io.annotative.service.internal.read.WholeIndex;
import io.annotative.service.request.QueryRequest;
import io.annotative.service.request.SearchRequest;
import io.annotative.service.result.Failure;
import io.annotative.service.result.FeatureCount;
import io.annotative.service.result.IndexInfo;
import io.annotative.service.result.Reply;
import io.annotative.service.result.SearchHit;
import io.annotative.service.result.ServiceException;
import io.annotative.service.result.Warning;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * One commit of an index, which never changes, so that many requests and pages see the same. It may
 * be shared between threads, and keeps its files on disk until it is closed.
 *
 * <p>A stream in a reply makes its rows as they are read, so memory does not grow with their
 * number. It belongs to one thread at a time, needs no closing, and may throw a {@link
 * ServiceException} as any method here does. Once the session is closed, it throws one.
 */
public final class ReadSession implements AutoCloseable {
  private final OpenCommit commit;

  /** The session's own hold, and one for each call under way, which closing must not cut short. */
  private final Holds calls;

  private final AtomicBoolean closed = new AtomicBoolean();

  private interface QueryCall<T> {
    T run(IndexView view) throws IOException;
  }

  /** Takes over the caller's hold on the commit. */
  ReadSession(OpenCommit commit) {
    this.commit = commit;
    this.calls = new Holds(commit.holds()::release);
  }

  /** Lists a query's hits with their texts, in order of address unless they are sorted. */
  public Reply<Stream<Listing.Row>> hits(QueryRequest request) {
    checkUngrouped(request);
    return query(request, view -> stream(listing(request).open(view)::next, request.context()));
  }

  private static Listing listing(QueryRequest request) {
    Listing listing =
        Listing.of(request.query()).select(request.selections()).limit(request.limit());
    Expr around = request.around();
    listing = around != null ? listing.context(around) : listing.context(request.reach());
    QueryRequest.Sort sort = request.sort();
    listing = sort != null ? listing.sort(sort.key(), sort.descending()) : listing;
    QueryRequest.Sample sample = request.sample();
    listing = sample != null ? listing.sample(sample.size(), sample.seed()) : listing;
    return request.reversed() ? listing.reversed() : listing;
  }

  /** Counts a query's hits. The request can have no limit, and nothing that shapes a listing. */
  public Reply<Long> count(QueryRequest request) {
    checkSummary(request, false);
    return query(request, view -> view.count(request.query()));
  }

  /** Summarises the hits' values. The request is as for {@link #count}. */
  public Reply<Statistics> statistics(QueryRequest request) {
    checkSummary(request, false);
    return query(request, view -> view.statistics(request.query()));
  }

  /**
   * Counts the hits of each distinct text, the commonest first. The request is as for {@link
   * #count}, but may limit the groups. Every distinct text is in memory meanwhile.
   */
  public Reply<Stream<Group>> groups(QueryRequest request) {
    checkSummary(request, true);
    return query(request, view -> view.group(request.query()).stream().limit(request.limit()));
  }

  /**
   * Groups the hits by the request's keys, and gives each group its aggregates, as an {@link
   * Aggregation} does. The request may limit the groups, and can have nothing that shapes a
   * listing.
   */
  public Reply<Stream<Aggregation.Row>> aggregate(QueryRequest request) {
    checkUnlisted(request);
    Aggregation aggregation =
        Aggregation.of(request.query())
            .groupBy(request.keys())
            .compute(request.aggregates())
            .limit(request.limit());
    return query(request, view -> aggregation.run(view).stream());
  }

  /** Describes how a query would be run, one step a line. The wording may change. */
  public Reply<String> explain(QueryRequest request) {
    return query(request, view -> view.explain(request.query()));
  }

  private static void checkSummary(QueryRequest request, boolean takesLimit) {
    checkUnlisted(request);
    checkUngrouped(request);
    refuse(!takesLimit && request.limit() != Long.MAX_VALUE, "limit");
  }

  private static void checkUngrouped(QueryRequest request) {
    if (!request.keys().isEmpty() || !request.aggregates().isEmpty()) {
      String component = request.keys().isEmpty() ? "aggregates" : "keys";
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST, component, "only an aggregation takes " + component);
    }
  }

  private static void checkUnlisted(QueryRequest request) {
    refuse(!request.selections().isEmpty(), "selections");
    refuse(request.around() != null, "around");
    refuse(request.reach() > 0, "reach");
    refuse(request.reversed(), "reversed");
    refuse(request.sort() != null, "sort");
    refuse(request.sample() != null, "sample");
  }

  private static void refuse(boolean given, String component) {
    if (given) {
      throw new ServiceException(
          Failure.Kind.INVALID_REQUEST,
          component,
          "a summary of all the hits takes no " + component);
    }
  }

  private <T> Reply<T> query(QueryRequest request, QueryCall<T> call) {
    List<Expr> parts = new ArrayList<>(request.selections());
    if (request.around() != null) {
      parts.add(request.around());
    }
    parts.addAll(request.keys());
    request.aggregates().forEach(aggregate -> parts.add(aggregate.query()));
    if (request.sort() != null) {
      parts.add(request.sort().key());
    }
    WarningLog log = new WarningLog();
    return reply(
        log,
        request.context(),
        () -> {
          IndexView view = commit.view();
          List<Expr> queries = new ArrayList<>();
          for (Expr part : parts) {
            queries.add(TableQueries.part(view, request.query(), part));
          }
          queries.add(request.query());
          QueryWarnings.check(view, queries, log);
          T result = call.run(view);
          TableWarnings.check(view, request, log);
          return result;
        });
  }

  /** Lists the units that rank best for a text, the best first. */
  public Reply<Stream<SearchHit>> search(SearchRequest request) {
    WarningLog log = new WarningLog();
    LuceneSearcher collection = commit.collection();
    return reply(
        log,
        request.context(),
        () ->
            stream(
                collection != null
                    ? CollectionSearch.run(collection, request)
                    : new ModelSearch(commit, request).run(log),
                request.context()));
  }

  /** Returns a ranking model of the index, with a warning if it leaves out the latest text. */
  public Reply<RankingModel> model(String name) {
    WarningLog log = new WarningLog();
    return reply(log, null, () -> ModelSearch.model(commit.view(), name, log));
  }

  /** Returns what a person reads from one address to another, both included. */
  public String text(long start, long end) {
    return call(new WarningLog(), () -> commit.view().translate(start, end));
  }

  /**
   * Lists the features that start with a prefix, in code point order, with or without the words.
   */
  public Stream<FeatureCount> features(String prefix, boolean words) {
    IndexView.Features features = call(new WarningLog(), () -> commit.view().features(prefix));
    return stream(
        () -> {
          while (features.next()) {
            if (words || !Words.isWord(features.name())) {
              return new FeatureCount(features.name(), features.count());
            }
          }
          return null;
        },
        null);
  }

  /** Returns the index's kind and sizes. */
  public IndexInfo info() {
    return call(new WarningLog(), () -> WholeIndex.info(commit.view()));
  }

  /** Writes the records in order, each ending in a line feed. JSON and rows make JSON Lines. */
  public List<Warning> export(Appendable out) {
    WarningLog log = new WarningLog();
    return call(
        log,
        () -> {
          WholeIndex.export(commit.view(), out, log);
          return log.list();
        });
  }

  /** Writes a store with its annotations as a new Lucene index, and counts the records. */
  public Reply<Long> exportToLucene(Path target) {
    WarningLog log = new WarningLog();
    return reply(log, null, () -> WholeIndex.exportToLucene(commit, target, log));
  }

  /** Returns the commit itself, for use until the session is closed. Do not close it. */
  @Internal
  public IndexView view() {
    return call(new WarningLog(), commit::view);
  }

  private <T> Reply<T> reply(
      WarningLog log, @Nullable QueryContext context, WarningLog.Work<T> work) {
    T value = call(log, context == null ? work : () -> context.call(work::run));
    return new Reply<>(value, log.list());
  }

  private <T> T call(WarningLog log, WarningLog.Work<T> work) {
    return requireNonNull(step(log, work::run));
  }

  private <T> @Nullable T step(WarningLog log, RowSupply<T> work) {
    if (closed.get() || !calls.take()) {
      throw new ServiceException(Failure.Kind.CLOSED, "", "the session is closed");
    }
    try {
      try {
        return work.next();
      } catch (IOException | RuntimeException | AssertionError e) {
        commit.explain(e);
        throw e;
      }
    } catch (IOException | RuntimeException e) {
      throw log.failure(e);
    } finally {
      calls.release();
    }
  }

  private <T> Stream<T> stream(RowSupply<T> supply, @Nullable QueryContext context) {
    RowSupply<T> rows = supply.within(context);
    WarningLog none = new WarningLog();
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
          private boolean ended;

          /** A cursor that has failed may have lost its place, so it gives no more rows. */
          private @Nullable RuntimeException failure;

          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            if (failure != null) {
              throw failure;
            }
            T row;
            try {
              row = ended ? null : step(none, rows);
            } catch (RuntimeException e) {
              failure = e;
              throw e;
            }
            ended = row == null;
            if (row != null) {
              action.accept(row);
            }
            return !ended;
          }
        },
        false);
  }

  /** Lets go of the commit, once the calls under way have ended. */
  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      calls.release();
    }
  }
}
