package io.annotative.service;

import static io.annotative.service.Calls.adding;
import static io.annotative.service.Calls.count;
import static io.annotative.service.Calls.failure;
import static io.annotative.service.Calls.input;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.ingest.Loader;
import io.annotative.ingest.annotate.Annotator;
import io.annotative.ingest.annotate.Annotators;
import io.annotative.query.Expr;
import io.annotative.service.request.AddRequest;
import io.annotative.service.request.AnnotateRequest;
import io.annotative.service.request.EraseRequest;
import io.annotative.service.result.Failure;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IndexServiceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void aReaderTakesNoLockAndFollowsAnotherWriter(IndexKind kind) throws IOException {
    Path path = folder.resolve("index");
    try (IndexService reader = IndexService.at(path)) {
      failure(Failure.Kind.NO_INDEX, reader::read);
      try (IndexService writer = IndexService.at(path)) {
        for (int n = 1; n <= 40; n++) {
          writer.add(adding(kind, n + ".jsonl", "{\"n\":" + n + "}"));
          assertThat(count(reader, ":")).isEqualTo(n);
          if (n % 16 == 0) {
            writer.compact();
            assertThat(writer.unlock()).isEmpty();
          }
        }
        writer.annotate(AnnotateRequest.of(Annotators.query(Expr.parse(":n: > 30"), "<big>")));
        assertThat(count(reader, "<big>")).isEqualTo(10);
        writer.erase(EraseRequest.of(Expr.parse(":n: > 38")).withFeature("<big>"));
        assertThat(count(reader, "<big>")).isEqualTo(8);
      }
      try (ReadSession one = reader.read();
          ReadSession two = reader.read()) {
        assertThat(one.view()).as("an unchanged commit is opened once").isSameAs(two.view());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void anIndexThatIsMadeAgainIsNotTakenForTheOld(IndexKind kind) throws IOException {
    Path path = folder.resolve("index");
    try (IndexService reader = IndexService.at(path)) {
      for (String word : List.of("one", "two")) {
        IOUtils.rm(path);
        try (IndexService writer = IndexService.at(path)) {
          writer.add(adding(kind, "a.txt", word));
        }
        assertThat(count(reader, word)).isEqualTo(1);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void theLockIsHeldFromTheFirstWriteEvenAcrossAFailure(IndexKind kind) {
    try (IndexService first = IndexService.at(folder);
        IndexService second = IndexService.at(folder)) {
      first.add(adding(kind, "a.txt", "tea"));
      failure(Failure.Kind.BAD_INPUT, () -> first.add(adding(kind, "b.jsonl", "{\"a\":1}\n{")));
      failure(Failure.Kind.LOCKED, second::lock);
      first.add(adding(kind, "c.txt", "tea"));
      assertThat(count(second, ":")).isEqualTo(2);
      first.unlock();
      second.add(adding(kind, "d.txt", "tea"));
      assertThat(count(first, "tea")).isEqualTo(3);
      assertThat(first.check().isClean()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void aFirstAdditionThatFailsLeavesNoIndex(IndexKind kind) {
    Path path = folder.resolve("index");
    try (IndexService service = IndexService.at(path)) {
      failure(Failure.Kind.BAD_INPUT, () -> service.add(adding(kind, "a.jsonl", "{")));
      assertThat(path).doesNotExist();
      service.add(AddRequest.of().withKind(kind));
      assertThat(count(service, ":")).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void aSourceIsRefusedReplacedOrAddedAgain(IndexKind kind) {
    try (IndexService service = IndexService.at(folder)) {
      service.add(adding(kind, "a.txt", "tea"));
      assertThat(
              failure(Failure.Kind.SOURCE_EXISTS, () -> service.add(adding(kind, "a.txt", "x")))
                  .subject())
          .isEqualTo("a.txt");
      failure(
          Failure.Kind.SOURCE_REPEATED,
          () -> service.add(AddRequest.of(input("b.txt", "x"), input("b.txt", "x"))));
      IndexKind other = kind == IndexKind.STORE ? IndexKind.LUCENE : IndexKind.STORE;
      failure(Failure.Kind.WRONG_KIND, () -> service.add(adding(other, "c.txt", "x")));
      service.add(adding(kind, "a.txt", "milk").withIfPresent(AddRequest.IfPresent.REPLACE));
      service.add(adding(kind, "a.txt", "milk").withIfPresent(AddRequest.IfPresent.ADD_AGAIN));
      assertThat(count(service, "milk")).isEqualTo(2);
      assertThat(count(service, ":")).isEqualTo(2);
    }
  }

  @Test
  void aReplyKeepsSomeWarningsAndAListenerGetsAll() {
    String lines = "{\"a\":1}\n{bad}\n".repeat(150);
    Loader skipping = Loader.standard().withSkipBad(true);
    try (IndexService service = IndexService.at(folder)) {
      List<Warning> kept =
          service.add(AddRequest.of(input("a.jsonl", lines)).withLoader(skipping)).warnings();
      assertThat(kept)
          .hasSize(101)
          .last()
          .extracting(Warning::kind)
          .isEqualTo(Warning.Kind.MORE_WARNINGS);
      List<Warning> heard = new ArrayList<>();
      service.add(
          AddRequest.of(input("b.jsonl", lines)).withLoader(skipping).withListener(heard::add));
      assertThat(heard).hasSize(150);
    }
  }

  @Test
  void aStoreThatHasFailedIsOpenedAgain() throws IOException {
    try (IndexService service = IndexService.at(folder)) {
      service.add(adding(IndexKind.STORE, "a.txt", "tea"));
      service.compact();
      service.add(adding(IndexKind.STORE, "b.txt", "lost with the log"));
      try (Stream<Path> files = Files.list(folder)) {
        IOUtils.rm(
            files
                .filter(file -> file.getFileName().toString().startsWith("log-"))
                .toArray(Path[]::new));
      }
      failure(Failure.Kind.IO, () -> service.add(adding(IndexKind.STORE, "c.txt", "tea")));
      assertThat(service.add(adding(IndexKind.STORE, "c.txt", "tea")).warnings())
          .extracting(Warning::kind)
          .containsExactly(Warning.Kind.UPKEEP_FAILED);
      assertThat(count(service, "tea")).isEqualTo(2);
    }
  }

  @Test
  void aFailureAfterALuceneCommitIsAWarning() throws IOException {
    try (IndexService service = IndexService.at(folder)) {
      service.add(adding(IndexKind.LUCENE, "a.txt", "tea"));
      // The commit does not read this file, but the reader that is opened after it does.
      Path info = folder.resolve("_0.si");
      byte[] sound = Files.readAllBytes(info);
      Annotator namer = Annotators.query(Expr.parse("tea"), "<drink>");
      Annotator damaging =
          sink -> {
            Annotator.Outcome outcome = namer.annotate(sink);
            Files.write(info, new byte[sound.length]);
            return outcome;
          };
      assertThat(service.annotate(AnnotateRequest.of(damaging)).warnings())
          .extracting(Warning::kind)
          .containsExactly(Warning.Kind.UPKEEP_FAILED);
      Files.write(info, sound);
      assertThat(count(service, "<drink>")).isEqualTo(1);
      service.add(adding(IndexKind.LUCENE, "b.txt", "tea"));
      assertThat(count(service, "tea")).isEqualTo(2);
    }
  }
}
