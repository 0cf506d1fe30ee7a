package io.annotative.documents.internal.pdf;

import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.pack.Expansion;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.OperatorName;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** Takes the text of each page, in the order in which it is drawn, and sees what is missing. */
final class PageTexts extends PDFTextStripper {
  /** Each takes some hundred bytes until its page is done. */
  private static final int MAX_PAGE_GLYPHS = 500_000;

  /** What drawing a form costs beyond its bytes, so that small ones cannot multiply for long. */
  private static final int FORM_COST = 256;

  private static final int LISTED_PAGES = 10;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  private final Source source;
  private final CheckedParser parser;
  private final Expansion expansion;
  private final StringWriter text = new StringWriter();
  private final List<String> pages = new ArrayList<>();
  private final List<Integer> scans = new ArrayList<>();

  /** The forms that are being drawn, and those that have proved to hold no text. */
  private final Set<COSStream> idleForms = Collections.newSetFromMap(new IdentityHashMap<>());

  private long glyphs;
  private long glyphsBeforePage;
  private long unknownGlyphs;
  private boolean pageHasImage;

  PageTexts(Source source, CheckedParser parser, Expansion expansion) {
    this.source = source;
    this.parser = parser;
    this.expansion = expansion;
    setLineSeparator("\n");
    setPageEnd("\n");
  }

  void extract(PDDocument pdf) throws IOException {
    writeText(pdf, text);
  }

  List<String> pages() {
    return pages;
  }

  /** Points out text that a reader sees and the index will not. */
  void noteGaps(boolean hasWords) {
    if (!hasWords && unknownGlyphs == 0) {
      source.note(0, "has no text layer; if it is a scan, run OCR on it first");
    } else if (!scans.isEmpty()) {
      source.note(
          0,
          "has an image but no text layer on page"
              + (scans.size() > 1 ? "s " : " ")
              + scans.stream()
                  .limit(LISTED_PAGES)
                  .map(String::valueOf)
                  .collect(Collectors.joining(", "))
              + (scans.size() > LISTED_PAGES
                  ? " and " + (scans.size() - LISTED_PAGES) + " more"
                  : ""));
    }
    // A few symbols without a meaning are usual.
    if (unknownGlyphs * 100 > glyphs) {
      source.note(
          0,
          "its fonts do not say which characters "
              + unknownGlyphs
              + " of its "
              + glyphs
              + " glyphs are, so words may be missing or wrong");
    }
    if (parser.sawUnfinishedStream()) {
      source.note(0, "a compressed part lacks its end, so text may be missing");
    }
  }

  @Override
  protected void processPages(PDPageTree tree) throws IOException {
    for (PDPage page : tree) {
      // PDFBox puts a page with nothing but its type in the place of one that is lost.
      if (page.getCOSObject().size() <= 1) {
        throw source.bad(0, PdfReader.DAMAGED + ": page " + (pages.size() + 1) + " is missing");
      }
      glyphsBeforePage = glyphs;
      pageHasImage = false;
      COSBase contents = page.getCOSObject().getDictionaryObject(COSName.CONTENTS);
      if (contents instanceof COSArray parts) {
        for (int i = 0; i < parts.size(); i++) {
          spendOn(parts.getObject(i));
        }
      } else if (contents != null) {
        spendOn(contents);
      }
      if (page.hasContents()) {
        processPage(page);
      }
      parser.throwFault();
      String drawn = CONTROL.matcher(text.toString()).replaceAll(" ");
      text.getBuffer().setLength(0);
      pages.add(drawn.isBlank() ? "" : drawn);
      if (drawn.isBlank() && pageHasImage) {
        scans.add(pages.size());
      }
    }
    if (pages.size() < tree.getCount()) {
      throw source.bad(0, PdfReader.DAMAGED + ": some of its pages are missing");
    }
  }

  /** Pages may share their content, which is then parsed for each. */
  private void spendOn(COSBase content) throws InputFault {
    parser.throwFault();
    if (!(content instanceof COSStream stream) || CheckedParser.isImage(stream)) {
      throw source.bad(0, PdfReader.DAMAGED + " on page " + (pages.size() + 1));
    }
    expansion.spend(parser.sizeOf(stream));
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    String name = operator.getName();
    pageHasImage |=
        name.equals(OperatorName.DRAW_OBJECT) || name.equals(OperatorName.BEGIN_INLINE_IMAGE);
    super.processOperator(operator, operands);
  }

  @Override
  protected void operatorException(Operator operator, List<COSBase> operands, IOException failure)
      throws IOException {
    if (failure instanceof InputFault) {
      throw failure;
    }
    super.operatorException(operator, operands, failure);
  }

  @Override
  public void showForm(PDFormXObject form) throws IOException {
    long before = glyphs;
    if (enter(form)) {
      super.showForm(form);
      leave(form, before);
    }
  }

  @Override
  public void showTransparencyGroup(PDTransparencyGroup form) throws IOException {
    long before = glyphs;
    if (enter(form)) {
      super.showTransparencyGroup(form);
      leave(form, before);
    }
  }

  private boolean enter(PDFormXObject form) throws InputFault {
    if (!idleForms.add(form.getCOSObject())) {
      return false;
    }
    expansion.spend(FORM_COST + parser.sizeOf(form.getCOSObject()));
    return true;
  }

  private void leave(PDFormXObject form, long glyphsBefore) {
    if (glyphs > glyphsBefore) {
      idleForms.remove(form.getCOSObject());
    }
  }

  @Override
  protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement)
      throws IOException {
    if (++glyphs - glyphsBeforePage > MAX_PAGE_GLYPHS) {
      throw source.bad(
          0,
          "page "
              + (pages.size() + 1)
              + " is past the limit of "
              + MAX_PAGE_GLYPHS
              + " characters");
    }
    unknownGlyphs += font.toUnicode(code) == null ? 1 : 0;
    super.showGlyph(matrix, font, code, displacement);
  }
}
