package io.annotative.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class DataTest {
  private static final Loader LOADER = Loader.standard();

  /** {@code [{"a": [1, -2.5, null]}, {"é": "x y", 7: true}]}, marked as CBOR. */
  static final String CBOR = "d9d9f782a161618301f9c100f6a262c3a96378207907f5";

  static final String TURTLE =
      """
      # Rivers.
      @prefix : <urn:x:> .
      @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
      :danube a :River ; :label "Donau"@de, \"""the
      Danube\""" ; :km 2850 ; :slope 2.5e-1 ; :open true ;
        :seen "2021-03-05"^^xsd:date ; :mouth [ :in _:sea ] ; :see <#map> .
      """;

  static final String TRIPLES =
      """
      <urn:x:a> <urn:x:b> "Caf\\u00E9 \\"one\\""@fr .
      # A comment.
      _:n <urn:x:b> ":" .
      """;

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }

  @Test
  void cborReadsAsItsJson() throws IOException {
    Loaded cbor = Loaded.of(LOADER, "-", hex(CBOR));
    Loaded json = Loaded.of("-", "[{\"a\": [1, -2.5, null]}, {\"é\": \"x y\", \"7\": true}]");
    assertThat(cbor.stored).isEqualTo(json.stored);
    assertThat(cbor.spans).isEqualTo(json.spans);
  }

  @Test
  void whatJsonLacksIsSpelledInJson() throws IOException {
    String values =
        "43fbff00"
            + "c349010000000000000000"
            + "1bffffffffffffffff"
            + "f97e00"
            + "f7"
            + "f0"
            + "c48221196ab3"
            + "80";
    assertThat(Loaded.of(LOADER, "a.cbor", hex(values)).stored)
        .containsExactly(
            "\"-_8A\"",
            "-18446744073709551617",
            "18446744073709551615",
            "NaN",
            "null",
            "null",
            "273.15",
            "[]");
  }

  @Test
  void badCborIsRefusedWithTheNumberOfItsRecord() {
    assertThat(Loaded.refusal(LOADER, "a.cbor", hex(CBOR.substring(0, CBOR.length() - 2))))
        .startsWith("a.cbor:2: not valid CBOR");
    assertThat(Loaded.refusal(LOADER, "a.cbor", hex("82a0"))).contains("not valid CBOR");
    assertThat(Loaded.refusal(LOADER, "a.cbor", hex("5a7fffffff00"))).contains("not valid CBOR");
    assertThat(Loaded.refusal(LOADER, "a.cbor", hex("81".repeat(5000)))).contains("nest deeper");
    String references = "d901009f797530" + "61".repeat(30_000) + "d81900".repeat(2000) + "ff";
    assertThat(Loaded.refusal(LOADER, "a.cbor", hex(references))).contains("expands");
  }

  @Test
  void eachTripleIsARecord() throws IOException {
    for (String name : new String[] {"a.ttl", "-"}) {
      Loaded loaded = Loaded.of(name, "\uFEFF" + TURTLE.replace("\n", "\r\n"));
      assertThat(loaded.texts(":object:"))
          .containsExactly(
              "urn:x:River",
              "Donau",
              "the\nDanube",
              "2850",
              "2.5e-1",
              "true",
              "2021-03-05",
              "_:[1]",
              "_:sea",
              "#map");
      assertThat(loaded.values(":object:")).containsSequence("2850", "0.25", "1", "20210305");
      assertThat(loaded.texts(":language:")).containsExactly("de");
      assertThat(loaded.terms).doesNotContain("subject");
    }
    Loaded loaded = Loaded.of("-", TRIPLES);
    assertThat(loaded.stored)
        .containsExactly(
            "{\"subject\":\"urn:x:a\",\"predicate\":\"urn:x:b\",\"object\":\"Café \\\"one\\\"\",\"language\":\"fr\"}",
            "{\"subject\":\"_:n\",\"predicate\":\"urn:x:b\",\"object\":\":\"}");
    assertThat(loaded.spans(":")).hasSize(2);
  }

  @Test
  void aBadLineOfNTriplesCostsOnlyItself() throws IOException {
    String file = TRIPLES + "<urn:x:a> <urn:x:b> <urn:x:c>\n<urn:x:a> <urn:x:b> .\n" + TRIPLES;
    Loaded loaded = Loaded.skipping("a.nt", file);
    assertThat(loaded.stored).hasSize(4);
    assertThat(loaded.skippedLines()).containsExactly(4L, 5L);
    assertThat(Loaded.of(LOADER, "a.zip", Packs.zip("a.nt", file.getBytes(UTF_8))).stored)
        .isEmpty();
  }

  @Test
  void badTurtleIsRefusedWithItsLine() {
    assertThat(Loaded.refusal("a.ttl", TURTLE + ":a no:b :c ."))
        .startsWith("a.ttl:7: not valid Turtle");
    assertThat(Loaded.refusal("a.ttl", "<a> <b> ( . ) .")).contains("an object is missing");
    assertThat(Loaded.refusal("a.ttl", "<a> <b> " + "[ <c> ".repeat(5000))).contains("nest deeper");
    String prefix = "@prefix : <urn:" + "x".repeat(30_000) + "> .\n";
    assertThat(Loaded.refusal("a.ttl", prefix + ":a :b :c .\n".repeat(1000))).contains("expands");
  }
}
