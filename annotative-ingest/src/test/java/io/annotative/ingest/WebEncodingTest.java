package io.annotative.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected characters are those of the WHATWG Encoding Standard's indexes. */
class WebEncodingTest {
  private static final Loader LOADER = Loader.standard();

  private static byte[] file(String before, String hex, String after) {
    return (before + new String(HexFormat.of().parseHex(hex), ISO_8859_1) + after)
        .getBytes(ISO_8859_1);
  }

  private static Loaded page(String head, String hex) throws IOException {
    return Loaded.of(LOADER, "a.html", file(head + "<p>a ", hex, " z"));
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, eee08bb48740, 髙橋①",
    "x-sjis, 8160b1, ～ｱ",
    "euc-jp, fce2ada18eb18fb0a1, 髙①ｱ丂",
    "iso-2022-jp, 1b24427c622d211b2849311b284a5c1b2842, 髙①ｱ¥",
    "gb2312, e9468095328236, 镕€𠀀",
    "gbk, a6d9a8bc82359037, ︐ḿ龴",
    "euc-kr, 8c63, 똠",
    "ks_c_5601-1987, b0a1, 가",
    "big5, f9d8a3e18e698745, 裏€箸𧉧",
    "cn-big5, 8862, Ê\u0304",
    "tis-620, 93a19485, “ก”…",
    "iso-8859-1, 9c8180, œ\u0081€",
    "ascii, e9e8e080, éèà€",
    "us-ascii, c3a9, é",
    "latin5, 93f09c, “ğœ",
    "utf-16, c3a9, é",
    "unicode, c3a9, é",
    "x-user-defined, e980, é€",
    "iso-8859-8-i, e0, א",
    "latin6, bfff, ŋĸ",
    "iso-8859-14, d0f0, Ŵŵ",
    "koi8-u, ae, ў",
    "windows-1255, e5ca, ו\u05ba",
    "mac, 8e, é",
    "x-mac-cyrillic, 80ff, А€",
    "cp437, 82, é"
  })
  void aPageReadsAsInABrowser(String label, String hex, String text) throws IOException {
    Loaded loaded = page("<meta charset=' " + label + " '>", hex);
    assertThat(loaded.texts("<p>")).containsExactly("a " + text + " z");
    assertThat(loaded.notes).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, 8160eee0, 〜髙",
    "EUC-JP, a1c1fce2, 〜髙",
    "GB2312, e946, 镕",
    "EUC-KR, 8c63, 똠",
    "Big5, f9d8, 裏",
    "TIS-620, 93a1, “ก",
    "ISO-8859-1, 9c, œ",
    "ISO-8859-9, 9cf0, œğ"
  })
  void elsewhereAnEncodingKeepsItsCharactersAndGainsTheOthers(String name, String hex, String text)
      throws IOException {
    byte[] xml = file("<?xml version='1.0' encoding='" + name + "'?><p>a ", hex, " z</p>");
    assertThat(Loaded.of(LOADER, "a.xml", xml).texts("<p>")).containsExactly("a " + text + " z");
    Loader told = LOADER.withEncoding(Charset.forName(name));
    assertThat(Loaded.of(told, "a.txt", file("", hex, "")).stored).containsExactly(text);
  }

  @Test
  void commentsAndUnknownLabelsArePassedOver() throws IOException {
    Loaded loaded = page("<!-- <meta charset=big5> --><meta charset=no><meta charset=koi8>", "c1");
    assertThat(loaded.texts("<p>")).containsExactly("a а z");
    assertThat(loaded.notes).singleElement().asString().contains("encoding no is unknown");
  }

  @Test
  void charactersSurviveTheEdgesOfBuffers() throws IOException {
    Random random = new Random(3);
    for (String name : List.of("Shift_JIS", "EUC-JP", "ISO-2022-JP", "GBK", "Big5", "EUC-KR")) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < 40_000; i++) {
        text.append(List.of("東", "京", "a", " b\n").get(random.nextInt(4)));
      }
      Charset charset = Charset.forName(name);
      byte[] bytes = text.toString().getBytes(charset);
      assertThat(Loaded.of(LOADER.withEncoding(charset), "a.txt", bytes).stored)
          .containsExactly(text.toString());
    }
  }

  @Test
  void aBadSequenceCostsItsLineAlone() throws IOException {
    for (String name : List.of("Shift_JIS", "EUC-JP", "GBK", "Big5", "EUC-KR")) {
      Loader loader = LOADER.withEncoding(Charset.forName(name)).withSkipBad(true);
      Loaded loaded = Loaded.of(loader, "a.csv", file("h\nx", "e00a790a7ae0", ""));
      assertThat(loaded.texts(":h:")).containsExactly("y");
      assertThat(loaded.skippedLines()).containsExactly(2L, 4L);
    }
  }
}
