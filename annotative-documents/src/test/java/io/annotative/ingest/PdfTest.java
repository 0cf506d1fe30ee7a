package io.annotative.ingest;

import static io.annotative.ingest.Packs.join;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

class PdfTest {
  private static final Loader LOADER = Loader.standard();

  /** Makes a file with a page for each content stream, and the form {@code /X}. */
  private static byte[] pdf(String form, String... contents) throws IOException {
    String resources = "/Resources<</Font<</F 3 0 R>>/XObject<</X 4 0 R>>>>";
    List<String> objects =
        new ArrayList<>(
            List.of(
                "<</Type/Catalog/Pages 2 0 R>>",
                "",
                "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
                stream("/Subtype/Form/BBox[0 0 600 800]" + resources, form)));
    StringBuilder kids = new StringBuilder();
    for (String content : contents) {
      objects.add(stream("", content));
      objects.add(
          "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents "
              + objects.size()
              + " 0 R"
              + resources
              + ">>");
      kids.append(objects.size()).append(" 0 R ");
    }
    objects.set(1, "<</Type/Pages/Kids[" + kids + "]/Count " + contents.length + ">>");
    StringBuilder file = new StringBuilder("%PDF-1.4\n");
    StringBuilder table =
        new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      table.append("%010d 00000 n \n".formatted(file.length()));
      file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    String end = "trailer\n<</Root 1 0 R>>\nstartxref\n" + file.length() + "\n%%EOF\n";
    return (file + table.toString() + end).getBytes(ISO_8859_1);
  }

  private static String stream(String entries, String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(content.getBytes(ISO_8859_1));
    }
    return "<<"
        + entries
        + "/Filter/FlateDecode/Length "
        + bytes.size()
        + ">>\nstream\n"
        + bytes.toString(ISO_8859_1)
        + "\nendstream";
  }

  private static String lines(String... lines) {
    return "BT /F 12 Tf 14 TL 50 700 Td (" + String.join(")' (", lines) + ")' ET";
  }

  private static String words(String... contents) throws IOException {
    return String.join(" ", Loaded.of(LOADER, "a.pdf", pdf("", contents)).terms);
  }

  @Test
  void whatAWordProcessorWroteHasItsWordsAndPages() throws IOException {
    for (String name : List.of("writer.pdf", "restricted.pdf")) {
      Loaded loaded = Loaded.of(LOADER, name, Packs.resource("written/" + name));
      assertThat(String.join(" ", loaded.terms))
          .isEqualTo(
              "the office files the first figures an extraordinarily knowledgeable lighthouse keeper recommends international navigation");
      assertThat(loaded.values("<page>")).containsExactly("1", "2");
      assertThat(loaded.texts("<page@n=1>")).containsExactly("The office files the first figures");
      assertThat(loaded.notes).isEmpty();
    }
  }

  @Test
  void aHyphenAtALinesEndStaysOnlyInACompound() throws IOException {
    assertThat(words(lines("the har-", "bour \\256les"))).isEqualTo("the harbour files");
    assertThat(words(lines("a har-"), lines("bour wall"))).isEqualTo("a harbour wall");
    assertThat(words(lines("low-key or low-", "key"))).isEqualTo("low key or low key");
    assertThat(words(lines("state-of-the-", "art Anglo-", "Saxon pre-", "and")))
        .isEqualTo("state of the art anglo saxon pre and");
    assertThat(words(lines("well and known: well-", "known"))).endsWith("well known");
    assertThat(words(lines("work, shop, workshop, work-", "shop"))).endsWith("workshop workshop");
  }

  @Test
  void pagesWithoutTextKeepTheirNumbersAndDrawANote() throws IOException {
    String image = "BI /W 1 /H 1 /BPC 8 /CS /G ID x EI ";
    Loaded loaded = Loaded.of(LOADER, "a.pdf", pdf("", "", image, lines("third")));
    assertThat(loaded.values("<page>")).containsExactly("3");
    assertThat(loaded.notes).containsExactly("a.pdf: has an image but no text layer on page 2");
    Loaded scan = Loaded.of(LOADER, "a.pdf", pdf("", image));
    assertThat(scan.stored).isEmpty();
    assertThat(scan.notes.get(0)).contains("no text layer");
  }

  @Test
  void whatViewersForgiveIsRead() throws IOException {
    byte[] file = pdf("", lines("tide"));
    for (byte[] saved :
        List.of(
            join("Content-Type: x\n\n".getBytes(ISO_8859_1), file), join(file, new byte[20_000]))) {
      assertThat(Loaded.of(LOADER, "-", saved).terms).containsExactly("tide");
    }
  }

  @Test
  void aDamagedOrEncryptedFileIsRefused() throws IOException {
    byte[] file = pdf("", lines("one"), lines("two"));
    String text = new String(file, ISO_8859_1);
    assertThat(Loaded.refusal(LOADER, "a.pdf", Arrays.copyOf(file, file.length / 2)))
        .isEqualTo("a.pdf: this PDF file is cut short");
    assertThat(
            Loaded.refusal(LOADER, "a.pdf", text.replace("8 0 R ", "9 0 R ").getBytes(ISO_8859_1)))
        .contains("damaged");
    file[text.lastIndexOf("\nendstream") - 9] ^= 1;
    assertThat(Loaded.refusal(LOADER, "a.pdf", file)).contains("damaged");
    assertThat(Loaded.refusal(LOADER, "a.pdf", Packs.resource("written/locked.pdf")))
        .contains("encrypted");
    assertThat(Loaded.refusal("a.pdf", "<html>Not found")).isEqualTo("a.pdf: this is no PDF file");
  }

  @Test
  void growthIsBounded() throws IOException {
    assertThat(Loaded.refusal(LOADER, "a.pdf", pdf("", " ".repeat(30 << 20)))).contains("expands");
    String form = lines("x") + " ".repeat(1 << 20);
    assertThat(Loaded.refusal(LOADER, "a.pdf", pdf(form, "/X Do ".repeat(1000))))
        .contains("expands");
    assertThat(Loaded.of(LOADER, "a.pdf", pdf(lines("once") + " /X Do /X Do", "/X Do")).terms)
        .containsExactly("once");
  }
}
