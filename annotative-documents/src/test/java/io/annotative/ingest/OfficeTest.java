package io.annotative.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class OfficeTest {
  private static final Loader LOADER = Loader.standard();

  private static String links(String... kindsAndTargets) {
    StringBuilder xml = new StringBuilder("<Relationships>");
    for (int i = 0; i < kindsAndTargets.length; i += 2) {
      xml.append(
          "<Relationship Id='r%d' Type='t/%s' Target='%s'/>"
              .formatted(i / 2, kindsAndTargets[i], kindsAndTargets[i + 1]));
    }
    return xml + "</Relationships>";
  }

  static byte[] docx(String styles, String body) throws IOException {
    return Packs.zip(
        "[Content_Types].xml",
        "<Types/>",
        "_rels/.rels",
        links("officeDocument", "/word/document.xml"),
        "word/_rels/document.xml.rels",
        links("styles", "../word/styles.xml"),
        "word/styles.xml",
        "<styles>" + styles + "</styles>",
        "word/document.xml",
        "<document xmlns='w'><body>" + body + "</body></document>");
  }

  static byte[] xlsx(String properties, String strings, String rows) throws IOException {
    return Packs.zip(
        "[Content_Types].xml",
        "<Types/>",
        "_rels/.rels",
        links("officeDocument", "xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels",
        links("worksheet", "s.xml", "styles", "styles.xml", "sharedStrings", "strings.xml"),
        "xl/workbook.xml",
        "<workbook xmlns:r='r'><workbookPr "
            + properties
            + "/><sheets><sheet name=':' r:id='r0'/></sheets></workbook>",
        "xl/styles.xml",
        """
            <styleSheet><numFmts><numFmt numFmtId='164' formatCode='00000'/>
            <numFmt numFmtId='165' formatCode='[Red]0.0 "days"'/></numFmts>
            <cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='21'/>
            <xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>""",
        "xl/strings.xml",
        "<sst>" + strings + "</sst>",
        "xl/s.xml",
        "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
  }

  private static String run(String text) {
    return "<r><t>" + text + "</t></r>";
  }

  private static String paragraph(String properties, String text) {
    return "<p><pPr>" + properties + "</pPr>" + run(text) + "</p>";
  }

  private static String column(String... cells) {
    return "<row><c t='inlineStr'><is><t>a</t></is></c></row><row><c "
        + String.join("</c></row><row><c ", cells)
        + "</c></row>";
  }

  @Test
  void documentsFromRealProgramsHaveTheirStructure() throws IOException {
    for (String name : List.of("pandoc.docx", "writer.docx")) {
      Loaded loaded = Loaded.of(LOADER, name, Packs.resource("written/" + name));
      assertThat(loaded.texts("<h1>")).containsExactly("Harbour guide");
      assertThat(loaded.texts("<h2>")).containsExactly("Fees");
      assertThat(loaded.texts("<li>")).containsExactly("Small boats", "Large boats");
      assertThat(loaded.texts("<td>")).containsExactly("Berth", "Fee", "North pier", "12");
      assertThat(loaded.texts("<code>")).contains("book --berth north");
      assertThat(loaded.texts("<aside>")).containsExactly("The flood came in March");
      assertThat(loaded.terms).containsSequence("was", "rebuilt", "after", "the", "flood", "its");
    }
  }

  @Test
  void aHeadingIsKnownByItsStylesNameOrItsOutlineLevel() throws IOException {
    String styles =
        """
        <style styleId='berschrift1'><name val='heading 1'/></style>
        <style styleId='Eigen'><name val='Eigen'/><basedOn val='berschrift1'/></style>
        <style styleId='Inhalt'><basedOn val='berschrift1'/><pPr><outlineLvl val='9'/></pPr></style>
        <style styleId='Loop'><basedOn val='Loop'/></style>""";
    String body =
        paragraph("<pStyle val='berschrift1'/><numPr><numId val='1'/></numPr>", "one")
            + paragraph("<pStyle val='Eigen'/>", "two")
            + paragraph("<pStyle val='Inhalt'/>", "three")
            + paragraph("<outlineLvl val='2'/>", "four")
            + paragraph(
                "<pStyle val='Loop'/><pPrChange><pPr><outlineLvl val='0'/></pPr></pPrChange>",
                "five");
    Loaded loaded = Loaded.of(LOADER, "a.docx", docx(styles, body));
    assertThat(loaded.texts("<h1>")).containsExactly("one", "two");
    assertThat(loaded.texts("<h3>")).containsExactly("four");
    assertThat(loaded.texts("<p>")).containsExactly("three", "five");
  }

  @Test
  void wordsAreThoseThatAReaderSees() throws IOException {
    String box = "<txbxContent>" + paragraph("", "boxed") + "</txbxContent>";
    String body =
        "<p>"
            + run("har")
            + "<del>"
            + run("gone")
            + "</del><r><softHyphen/></r>"
            + ("<r><AlternateContent><Choice>"
                + box
                + "</Choice><Fallback>"
                + box
                + "</Fallback></AlternateContent></r>")
            + "<ins>"
            + run("bour")
            + "</ins><r><tab/><t>a</t><br/><t>b </t><instrText>PAGE</instrText></r>"
            + "<r><rPr><rStyle val='VerbatimChar'/></rPr><t>List</t></r>"
            + run("s")
            + "</p><p/>"
            + paragraph("<rPr><del/></rPr>", "to")
            + paragraph("", "gether");
    Loaded loaded = Loaded.of(LOADER, "a.docx", docx("", body));
    assertThat(loaded.terms).containsExactly("harbour", "a", "b", "lists", "boxed", "together");
    assertThat(loaded.texts("<code>")).containsExactly("Lists");
    assertThat(loaded.spans(":").get(0).end()).isEqualTo(5);
  }

  @Test
  void aDamagedDocumentIsRefused() throws IOException {
    assertThat(Loaded.refusal(LOADER, "a.docx", docx("", "<p>")))
        .startsWith("a.docx: its part word/document.xml is damaged");
    assertThat(Loaded.refusal(LOADER, "a.docx", docx("", "<p>" + "<r>".repeat(5000))))
        .contains("limit");
    assertThat(Loaded.refusal(LOADER, "a.docx", docx("", " ".repeat(30 << 20))))
        .contains("expands");
    assertThat(Loaded.refusal(LOADER, "a.docx", Packs.zip("a.txt", "x"))).contains("no docx file");
    assertThat(Loaded.refusal("a.xlsx", "a,b\n")).contains("no xlsx file");
  }

  @Test
  void aSheetsRowsAreThoseOfTheSameTableInCsv() throws IOException {
    Loaded sheets = Loaded.of(LOADER, "a.xlsx", Packs.resource("written/calc.xlsx"));
    Loaded csv =
        Loaded.of(
            "a.csv", "berth,fee,due,twice\nNorth pier,1.234,2021-03-05,2.468\nCafé quay,7,,14\n");
    assertThat(sheets.texts("sheet=Fees")).isEqualTo(csv.texts(":"));
    assertThat(sheets.spans(":twice:")).isEqualTo(csv.spans(":twice:"));
    assertThat(sheets.values(":due:")).containsExactly("20210305", "none");
    assertThat(sheets.texts("sheet=Boats")).containsExactly("{\"name\":\"Tern\"}");
    assertThat(sheets.notes)
        .singleElement()
        .asString()
        .startsWith("a.xlsx[Fees]:3: taken as the header");
    Loaded told =
        Loaded.of(
            LOADER.withDecimalMark(',').withHeaderLine(3),
            "a.xlsx",
            Packs.resource("written/calc.xlsx"));
    assertThat(told.values(":fee:")).containsExactly("1.234", "7");
    assertThat(told.notes).singleElement().asString().startsWith("a.xlsx[Boats]");
  }

  @Test
  void cellsAreSpelledByTheirTypeAndStyle() throws IOException {
    String rows =
        column(
            "><v>0.30000000000000004</v>",
            "><v>1E-3</v>",
            "><v>9007199254740993</v>",
            "s='1'><v>44260.5</v>",
            "s='2'><v>0.75</v>",
            "s='3'><v>501</v>",
            "s='4'><v>2</v>",
            "t='b'><v>1</v>",
            "t='e'><v>#N/A</v>",
            "t='d'><v>2020-02-29</v>",
            "t='s'><v>0</v>",
            "><f>A2</f>");
    String strings = "<si><r><t>har</t></r><r><t>bour_x0021_</t></r><rPh><t>reading</t></rPh></si>";
    Loaded loaded = Loaded.of(LOADER, "a.xlsx", xlsx("", strings, rows));
    assertThat(loaded.texts(":a:"))
        .containsExactly(
            "0.3",
            "0.001",
            "9007199254740993",
            "2021-03-05 12:00:00",
            "18:00:00",
            "00501",
            "2",
            "true",
            "#N/A",
            "2020-02-29",
            "harbour!");
    assertThat(loaded.spans(":")).hasSize(11);
    assertThat(loaded.notes.get(0)).contains("no result is stored for 1");
    assertThat(
            Loaded.of(LOADER, "a.xlsx", xlsx("date1904='1'", "", column("s='1'><v>1</v>")))
                .texts(":a:"))
        .containsExactly("1904-01-02");
  }

  @Test
  void aDamagedWorkbookAddsNothing() throws IOException {
    byte[] file = xlsx("", "", column("><v>1</v>", "t='s'><v>7</v>"));
    assertThat(Loaded.refusal(LOADER, "a.xlsx", file)).contains("row 3");
    assertThat(Loaded.of(LOADER.withSkipBad(true), "a.xlsx", file).stored).isEmpty();
    String rows = "<row><c t='s'><v>0</v></c></row>".repeat(2000);
    assertThat(
            Loaded.refusal(
                LOADER, "a.xlsx", xlsx("", "<si><t>" + "x".repeat(30_000) + "</t></si>", rows)))
        .contains("expands");
    byte[] inZip = Packs.zip("a.xlsx", file, "b.txt", "kept".getBytes(UTF_8));
    assertThat(Loaded.of(LOADER, "a.zip", inZip).stored).containsExactly("kept");
  }
}
