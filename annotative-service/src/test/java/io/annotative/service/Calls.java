package io.annotative.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.annotative.service.request.AddInput;
import io.annotative.service.request.AddRequest;
import io.annotative.service.request.QueryRequest;
import io.annotative.service.result.Failure;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.ServiceException;
import java.io.ByteArrayInputStream;

/** Short forms of what the tests ask. */
final class Calls {
  private Calls() {}

  static AddInput input(String name, String text) {
    return AddInput.of(name, new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  static AddRequest adding(IndexKind kind, String name, String text) {
    return AddRequest.of(input(name, text)).withKind(kind);
  }

  static long count(IndexService service, String query) {
    try (ReadSession session = service.read()) {
      return session.count(QueryRequest.of(query)).value();
    }
  }

  static Failure failure(Failure.Kind kind, Runnable call) {
    Failure failure = assertThrows(ServiceException.class, call::run).failure();
    assertThat(failure.kind()).as(failure.message()).isEqualTo(kind);
    assertThat(failure.message()).doesNotContain("--");
    return failure;
  }
}
