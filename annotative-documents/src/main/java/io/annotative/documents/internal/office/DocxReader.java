package io.annotative.documents.internal.office;

import io.annotative.documents.internal.office.WordStyles.Properties;
import io.annotative.ingest.internal.io.InputFault;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.markup.Dialect;
import io.annotative.ingest.internal.markup.MarkupRecord;
import io.annotative.ingest.internal.pack.Zip;
import io.annotative.text.Syntax;
import io.annotative.text.Tokenizer;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a Word document, with its tracked changes accepted, as one record of HTML's elements. */
public final class DocxReader {
  /** The parts that follow the body, so that they break none of its phrases. */
  private static final List<String> MARGINS = List.of("footnotes", "endnotes", "header", "footer");

  private final WordStyles styles = new WordStyles();
  private boolean embedsOthers;

  private DocxReader() {}

  public static void read(Source source, Zip zip) throws IOException {
    DocxReader reader = new DocxReader();
    Block document = reader.read(new Parts(source, zip));
    if (reader.embedsOthers) {
      source.note(0, "embeds text in another format, which is left out; save it again in Word");
    }
    Tokenizer tokenizer = source.begin(Syntax.MARKUP).words().tokenizer();
    if (document.hasWords(tokenizer)) {
      document.writeContainer(new MarkupRecord(source, Dialect.HTML), tokenizer);
      source.add(0);
    }
  }

  private Block read(Parts parts) throws IOException {
    String main = parts.main();
    List<Parts.Link> links = parts.links(main);
    for (String path : Parts.paths(links, "styles")) {
      try (Part part = parts.open(path)) {
        styles.read(part);
      }
    }
    Block document = new Block("body");
    try (Part part = parts.open(main)) {
      readBlocks(part, 0, document);
    }
    for (String kind : MARGINS) {
      for (String path : Parts.paths(links, kind)) {
        try (Part part = parts.open(path)) {
          readBlocks(part, 0, document);
        }
      }
    }
    return document;
  }

  private void readBlocks(Part part, int depth, Block into) throws InputFault {
    Block open = null;
    while (part.nextWithin(depth)) {
      String container = containerOf(part.name());
      if (part.name().equals("p")) {
        Block paragraph = open != null ? open : new Block("p");
        open = readParagraph(part, paragraph) ? paragraph : null;
        if (open == null) {
          into.add(paragraph);
        }
      } else if (container != null) {
        if (open != null) {
          into.add(open);
          open = null;
        }
        Block block = new Block(container);
        readBlocks(part, part.depth(), block);
        into.add(block);
      } else if (part.name().equals("Fallback")) {
        part.text();
      } else {
        embedsOthers |= part.name().equals("altChunk");
      }
    }
    if (open != null) {
      into.add(open);
    }
  }

  private static @Nullable String containerOf(String name) {
    return switch (name) {
      case "tbl" -> "table";
      case "tr" -> "tr";
      case "tc" -> "td";
      case "footnote", "endnote" -> "aside";
      case "hdr" -> "header";
      case "ftr" -> "footer";
      default -> null;
    };
  }

  /** Tells whether the paragraph runs on into the next. */
  private boolean readParagraph(Part part, Block paragraph) throws InputFault {
    Properties properties = new Properties();
    for (int depth = part.depth(); part.nextChild(depth); ) {
      if (part.name().equals("pPr")) {
        properties = Properties.read(part);
      } else {
        readInline(part, paragraph);
      }
    }
    paragraph.name = styles.elementOf(properties);
    return properties.runsOn;
  }

  private void readInline(Part part, Block paragraph) throws InputFault {
    StringBuilder text = paragraph.text;
    switch (part.name()) {
      case "t" -> text.append(part.text());
      case "tab", "ptab" -> text.append('\t');
      case "br", "cr" -> text.append('\n');
      case "noBreakHyphen" -> text.append('-');
      case "sym" -> text.append(' ');
      // Deleted text, the reading that is printed above a word, and a shape's tab stops.
      case "del", "moveFrom", "rt", "pPr" -> {}
      case "txbxContent" -> readBlocks(part, part.depth(), paragraph);
      case "AlternateContent" -> readFirstWithText(part, paragraph);
      // The parts of a formula: one half is not 12.
      case "oMath", "num", "den", "e", "sub", "sup" -> {
        space(text);
        readChildren(part, paragraph);
        space(text);
      }
      default -> readChildren(part, paragraph);
    }
  }

  private static void space(StringBuilder text) {
    if (!text.isEmpty() && text.charAt(text.length() - 1) != ' ') {
      text.append(' ');
    }
  }

  private void readChildren(Part part, Block paragraph) throws InputFault {
    int start = paragraph.text.length();
    boolean code = false;
    for (int depth = part.depth(); part.nextChild(depth); ) {
      if (part.name().equals("rPr")) {
        code |= styles.isCode(Properties.read(part));
      } else {
        readInline(part, paragraph);
      }
    }
    if (code) {
      paragraph.code.set(start, paragraph.text.length());
    }
  }

  /** Word writes a text box twice, for new readers and for old ones. */
  private void readFirstWithText(Part part, Block paragraph) throws InputFault {
    int characters = paragraph.text.length();
    int blocks = paragraph.blocks.size();
    for (int depth = part.depth(); part.nextChild(depth); ) {
      if (paragraph.text.length() == characters && paragraph.blocks.size() == blocks) {
        readChildren(part, paragraph);
      }
    }
  }
}
