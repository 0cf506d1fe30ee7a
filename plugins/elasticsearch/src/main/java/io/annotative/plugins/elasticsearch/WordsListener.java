package io.annotative.plugins.elasticsearch;

import io.annotative.plugins.internal.WordQueries;
import io.annotative.plugins.internal.WordsView;
import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.CharsRefBuilder;
import org.elasticsearch.common.lucene.search.MultiPhrasePrefixQuery;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.index.shard.SearchOperationListener;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.suggest.Suggest.Suggestion;
import org.elasticsearch.search.suggest.Suggest.Suggestion.Entry;
import org.elasticsearch.search.suggest.Suggester;
import org.elasticsearch.search.suggest.SuggestionSearchContext.SuggestionContext;
import org.elasticsearch.search.suggest.phrase.PhraseSuggester;
import org.elasticsearch.search.suggest.term.TermSuggester;

/** Keeps features from the parts of a search that read terms without asking the field's type. */
final class WordsListener implements SearchOperationListener {
  @Override
  public void onPreQueryPhase(SearchContext search) {
    SearchExecutionContext shard = search.getSearchExecutionContext();
    WordsView view =
        new WordsView(
            field ->
                shard.getMappingLookup().getFieldType(field) instanceof WordsFieldType own
                    ? own.features()
                    : null);
    if (search.suggest() != null) {
      search.suggest().suggestions().replaceAll((name, asked) -> screen(asked, shard, view));
    }
    WordQueries queries =
        new WordQueries(view) {
          /** A phrase with a prefix always comes from the field's type. */
          @Override
          protected boolean isSafe(Query query) {
            return query instanceof MultiPhrasePrefixQuery || super.isSafe(query);
          }
        };
    ParsedQuery after = search.parsedPostFilter();
    if (after != null && queries.leaks(after.query())) {
      search.parsedPostFilter(new ParsedQuery(queries.mend(after.query()), after));
    }
    ParsedQuery main = search.parsedQuery();
    if (main != null && queries.leaks(main.query())) {
      // This replaces what the host runs, which also has the filters of aliases and slices.
      Query filtered = search.buildFilteredQuery(queries.mend(main.query()));
      search.parsedQuery(new ParsedQuery(filtered, main));
    }
  }

  private static SuggestionContext screen(
      SuggestionContext asked, SearchExecutionContext shard, WordsView view) {
    Object suggester = asked.getSuggester();
    if (!(suggester instanceof TermSuggester || suggester instanceof PhraseSuggester)) {
      return asked;
    }
    if (shard.getFieldType(asked.getField()) instanceof AnnotatedFieldType own
        && own.options().stems() != null) {
      asked.setAnalyzer(own.words()); // People want to be offered words, and not stems.
    }
    return new SuggestionContext(new OverView(asked, view), shard) {};
  }

  private static final class OverView extends Suggester<SuggestionContext> {
    private final SuggestionContext asked;
    private final WordsView view;

    OverView(SuggestionContext asked, WordsView view) {
      this.asked = asked;
      this.view = view;
    }

    /** The host's suggester knows what to answer for an empty shard. */
    @Override
    public Suggestion<? extends Entry<? extends Entry.Option>> execute(
        String name, SuggestionContext unused, IndexSearcher searcher, CharsRefBuilder spare)
        throws IOException {
      return asked.getSuggester().execute(name, asked, view.of(searcher), spare);
    }

    @Override
    protected Suggestion<? extends Entry<? extends Entry.Option>> innerExecute(
        String name, SuggestionContext unused, IndexSearcher searcher, CharsRefBuilder spare) {
      throw new AssertionError("only execute would call this");
    }

    @Override
    protected Suggestion<? extends Entry<? extends Entry.Option>> emptySuggestion(
        String name, SuggestionContext unused, CharsRefBuilder spare) {
      throw new AssertionError("only execute would call this");
    }
  }
}
