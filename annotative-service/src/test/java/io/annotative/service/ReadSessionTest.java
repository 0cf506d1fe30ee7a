package io.annotative.service;

import static io.annotative.service.Calls.adding;
import static io.annotative.service.Calls.failure;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.Value;
import io.annotative.index.Group;
import io.annotative.index.Listing;
import io.annotative.index.QueryContext;
import io.annotative.query.Expr;
import io.annotative.service.request.EraseRequest;
import io.annotative.service.request.ModelRequest;
import io.annotative.service.request.QueryRequest;
import io.annotative.service.request.SearchRequest;
import io.annotative.service.result.Failure;
import io.annotative.service.result.FeatureCount;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.Reply;
import io.annotative.service.result.SearchHit;
import io.annotative.service.result.Warning;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReadSessionTest {
  private static final String NOTES =
      """
      {"id":"a","tag":"sea","n":1,"text":"Spring tides follow the moon"}
      {"id":"b","tag":"sky","n":2,"text":"The moon is full"}
      {"id":"c","tag":"sea","n":6,"text":"Fog hides the harbour"}
      """;

  @TempDir Path path;

  private IndexService filled(IndexKind kind) {
    IndexService service = IndexService.at(path);
    service.add(adding(kind, "notes.jsonl", NOTES));
    return service;
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void answersEachKindOfQuestion(IndexKind kind) {
    try (IndexService service = filled(kind);
        ReadSession session = service.read()) {
      QueryRequest moons = QueryRequest.of("moon").withAround(Expr.parse(":text:"));
      Listing.Row last =
          session.hits(moons.withReversed(true).withLimit(1)).value().toList().get(0);
      assertThat(last.before() + last.text() + last.after()).isEqualTo("The moon is full");
      assertThat(session.text(last.hit().start(), last.hit().end())).isEqualTo("moon");
      QueryRequest ids =
          QueryRequest.of(": CONTAINING sea").withSelections(List.of(Expr.parse(":id:")));
      assertThat(session.hits(ids).value().map(row -> row.selected().get(0).get(0)))
          .containsExactly("a", "c");
      assertThat(session.statistics(QueryRequest.of(":n:")).value().sum()).isEqualTo(Value.of(9));
      assertThat(session.groups(QueryRequest.of(":tag:").withLimit(1)).value().map(Group::text))
          .containsExactly("sea");
      assertThat(session.explain(moons).value()).contains("moon");
      assertThat(session.features(":t", false).map(FeatureCount::name))
          .containsExactly(":tag:", ":text:");
      assertThat(session.info().kind()).isEqualTo(kind);
      assertThat(session.info().sizes()).containsEntry("records", 3L);
      StringBuilder exported = new StringBuilder();
      assertThat(session.export(exported)).isEmpty();
      assertThat(exported).hasToString(NOTES);
    }
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void warnsOfWhatCannotBeMeantAndTypesItsFailures(IndexKind kind) {
    try (IndexService service = filled(kind);
        ReadSession session = service.read()) {
      assertThat(session.count(QueryRequest.of(":txet: OR (n > 1) OR :txet:")).warnings())
          .extracting(warning -> warning.kind() + " " + warning.subject())
          .containsExactly("UNKNOWN_FEATURE :txet:", "WORD_WITHOUT_VALUE n");
      assertThat(failure(Failure.Kind.INVALID_QUERY, () -> QueryRequest.of("a AND )")).column())
          .isEqualTo(7);
      QueryRequest all = QueryRequest.of(":");
      assertThat(
              failure(Failure.Kind.INVALID_REQUEST, () -> session.count(all.withLimit(1)))
                  .subject())
          .isEqualTo("limit");
      SearchRequest search = SearchRequest.of("moon").withWhere(Expr.parse(":tga:"));
      Failure noModel = failure(Failure.Kind.NO_MODEL, () -> session.search(search));
      assertThat(noModel.subject()).isEqualTo("terms");
      assertThat(noModel.warnings()).extracting(Warning::subject).containsExactly(":tga:");
    }
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void searchesAndWarnsWhenTheModelIsBehind(IndexKind kind) {
    try (IndexService service = filled(kind)) {
      ModelRequest model =
          ModelRequest.standard().withContent(Expr.parse(":text:")).withId(Expr.parse(":id:"));
      assertThat(service.addModel(model).value()).isEqualTo(3);
      service.add(adding(kind, "more.jsonl", "{\"id\":\"d\",\"text\":\"tide\"}"));
      try (ReadSession session = service.read()) {
        Reply<Stream<SearchHit>> found = session.search(SearchRequest.of("tide"));
        assertThat(found.warnings())
            .extracting(Warning::kind)
            .containsExactly(Warning.Kind.MODEL_BEHIND);
        assertThat(found.value().map(SearchHit::snippet))
            .containsExactly("Spring tides follow the moon");
      }
      assertThat(service.addModel(ModelRequest.standard()).value()).isEqualTo(1);
      try (ReadSession session = service.read()) {
        assertThat(session.search(SearchRequest.of("tide")).value().map(hit -> hit.unit().id()))
            .containsExactly("d", "a");
      }
      assertThat(service.deleteModel("terms").value()).isTrue();
      assertThat(service.deleteModel("terms").value()).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void rowsAreMadeAsTheyAreReadAndNotAfterTheSessionIsClosed(IndexKind kind) {
    IndexService service = filled(kind);
    ReadSession session = service.read();
    Iterator<Listing.Row> rows = session.hits(QueryRequest.of(":id:")).value().iterator();
    assertThat(rows.next().text()).isEqualTo("a");
    service.erase(EraseRequest.of(Expr.parse(":")));
    service.compact();
    service.close();
    assertThat(rows.next().text()).isEqualTo("b");
    session.close();
    failure(Failure.Kind.CLOSED, rows::next);
    failure(Failure.Kind.CLOSED, service::read);
    failure(Failure.Kind.CLOSED, service::compact);
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void aContextStopsEachKindOfRequestAndItsStream(IndexKind kind) {
    try (IndexService service = filled(kind)) {
      service.addModel(ModelRequest.standard());
      try (ReadSession session = service.read()) {
        QueryContext expired = QueryContext.create().withTimeout(Duration.ZERO);
        QueryRequest late = QueryRequest.of("moon").withContext(expired);
        failure(Failure.Kind.TIMED_OUT, () -> session.hits(late));
        failure(Failure.Kind.TIMED_OUT, () -> session.count(late));
        failure(Failure.Kind.TIMED_OUT, () -> session.statistics(late));
        failure(Failure.Kind.TIMED_OUT, () -> session.groups(late));
        failure(
            Failure.Kind.TIMED_OUT,
            () -> session.search(SearchRequest.of("moon").withContext(expired)));

        QueryRequest wide =
            QueryRequest.of("f*").withContext(QueryContext.create().withMaxExpansions(1));
        assertThat(failure(Failure.Kind.OVER_LIMIT, () -> session.count(wide)).subject())
            .isEqualTo("expansion");

        QueryContext context = QueryContext.create();
        List<Iterator<?>> streams =
            List.of(
                session.hits(QueryRequest.of("moon").withContext(context)).value().iterator(),
                session.search(SearchRequest.of("moon").withContext(context)).value().iterator());
        streams.forEach(rows -> assertThat(rows.next()).isNotNull());
        context.cancel();
        streams.forEach(rows -> failure(Failure.Kind.CANCELLED, rows::next));
        assertThat(session.count(QueryRequest.of("moon")).value()).isEqualTo(2);
      }
    }
  }
}
