package io.annotative.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.annotative.ingest.internal.io.Utf8;
import io.annotative.text.Words;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EncodingTest {
  private static final Loader LOADER = Loader.standard();
  private static final String WESTERN = "Café Müller’s “crème” à 5 € in São Paulo\n";

  private static Loaded load(String name, String text, String charset) throws IOException {
    return Loaded.of(LOADER, name, text.getBytes(Charset.forName(charset)));
  }

  @Test
  void unicodeEncodingsReadAlikeAtAnyLength() throws IOException {
    Random random = new Random(1);
    for (int length : new int[] {1, 700, 30_000}) {
      StringBuilder text = new StringBuilder("start ");
      for (int i = 0; i < length; i++) {
        text.append(List.of("word ", "é", "東", "𝄞", "\r\n", "a").get(random.nextInt(6)));
      }
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        Loaded loaded = load("a.txt", "\uFEFF" + text, charset);
        assertThat(loaded.stored).containsExactly(text.toString());
        assertThat(loaded.terms).isEqualTo(Words.standard().split(text.toString()));
        if (!charset.contains("32")) {
          assertThat(load("a.txt", text.toString(), charset).stored).isEqualTo(loaded.stored);
        }
      }
    }
  }

  @Test
  void theWesternCodePageIsGuessedAloudHoweverLateItShows() throws IOException {
    for (int padding : new int[] {0, 65_530, 200_001}) {
      String text = " ".repeat(padding) + WESTERN;
      Loaded loaded = load("a.txt", text, "windows-1252");
      assertThat(loaded.stored).containsExactly(text);
      assertThat(loaded.notes)
          .singleElement()
          .asString()
          .contains("windows-1252", "Café", "encoding");
    }
    assertThat(load("a.txt", "café", "windows-1252").stored).containsExactly("café");
  }

  @Test
  void tooLittleOfAnotherScriptIsRefusedUntilTheEncodingIsGiven() throws IOException {
    Map<String, String> samples =
        Map.of(
            "windows-1251", "Он у реки",
            "x-MacRoman", "Café Müller",
            "GBK", "北京大学",
            "windows-31j", "東京タワー",
            "x-windows-949", "서울 시청",
            "windows-1250", "był mały żółw");
    for (Map.Entry<String, String> sample : samples.entrySet()) {
      Charset charset = Charset.forName(sample.getKey());
      String text = "name\n" + sample.getValue();
      assertThat(Loaded.refusal(LOADER, "a.txt", text.getBytes(charset)))
          .contains("a.txt:2: ", "encoding");
      assertThat(Loaded.of(LOADER.withEncoding(charset), "a.txt", text.getBytes(charset)).stored)
          .containsExactly(text);
    }
  }

  @Test
  void enoughOfAnotherScriptIsDetected() throws IOException {
    String russian =
        "Утром мы пошли к реке и долго смотрели на воду. Потом начался дождь, и все вернулись"
            + " домой пить горячий чай с вареньем и читать старые книги о дальних странах.";
    assertThat(load("a.txt", russian, "windows-1251").stored).containsExactly(russian);
  }

  @Test
  void aStrayByteCostsOnlyItsRecord() throws IOException {
    for (List<String> file :
        List.of(
            List.of("a.jsonl", "{\"a\":\"é\"}\n{\"a\":\"#\"}\n{\"a\":\"ü\"}"),
            List.of("a.jsonl", "{\"a\":\"é\"}\n{\"k#ey\":1}\n{\"a\":\"ü\"}"),
            List.of("a.trec", "<DOC>é</DOC>\n<DOC>#</DOC>\n<DOC>ü</DOC>"),
            List.of("a.csv", "a\n#\né\nü"))) {
      byte[] bytes = file.get(1).getBytes(UTF_8);
      bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf('#')] = (byte) 0xE9;
      assertThat(Loaded.refusal(LOADER, file.get(0), bytes)).contains(":2: ", "not UTF-8");
      assertThat(Loaded.of(LOADER.withSkipBad(true), file.get(0), bytes).summary)
          .isEqualTo(new Loader.Summary(1, 2, 1));
    }
  }

  @Test
  void checkingUtf8AgreesWithTheJdk() {
    Random random = new Random(2);
    for (int i = 0; i < 100_000; i++) {
      byte[] bytes = new byte[4];
      for (int at = 0; at < bytes.length; at++) {
        bytes[at] = (byte) (0x80 + random.nextInt(at == 0 ? 0x80 : 0x48));
      }
      int first = new String(bytes, UTF_8).codePointAt(0);
      byte[] again = Character.toString(first).getBytes(UTF_8);
      boolean valid = Arrays.equals(again, 0, again.length, bytes, 0, again.length);
      assertThat(Utf8.width(bytes, 0, 4)).isEqualTo(valid ? again.length : Utf8.INVALID);
    }
  }

  @Test
  void declarationsAreHonouredUnlessTheyCannotBeTrue() throws IOException {
    String xml = "<?xml version='1.0' encoding='%s'?><a>Привет</a>";
    assertThat(load("a.xml", xml.formatted("koi8-r"), "KOI8-R").terms).containsExactly("привет");
    assertThat(load("a.xml", xml.formatted("utf-16"), "UTF-8").terms).containsExactly("привет");
    assertThat(load("a.html", "<meta charset=windows-1251>Привет", "windows-1251").terms)
        .containsExactly("привет");
    assertThat(Loaded.refusal("a.xml", xml.formatted("nonesuch"))).contains("nonesuch", "encoding");
  }

  @Test
  void binaryFilesAreRefused() {
    assertThat(Loaded.refusal("a.csv", "PK\3\4\24\0\6\0\10\0\0\0!\0[Content_Types].xml"))
        .contains("not text");
  }
}
