package io.annotative.ingest.internal.document;

import io.annotative.ingest.internal.FitNames;
import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.Source;
import io.annotative.internal.text.RecordData;
import io.annotative.text.AnnotatedText;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.BulletList;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Reads Markdown as plain text, and lays the elements that it stands for over the words. Any text
 * is Markdown, so a file whose structure is past a limit still loads.
 */
public final class MarkdownReader {
  /** The parser's tree takes some tens of bytes for each. */
  private static final int MAX_BYTES = 8 << 20;

  private static final int MAX_NESTING = 100;
  private static final int MAX_VALUE_LENGTH = 4096;

  // To CommonMark, front matter is a rule and a heading.
  private static final Pattern FRONT_MATTER =
      Pattern.compile("(?ms)(---|\\+\\+\\+)[ \\t]*+\\R(?=\\S).*?^(\\1|\\.\\.\\.)[ \\t]*+$");

  private static final Parser PARSER =
      Parser.builder()
          .extensions(List.of(TablesExtension.create()))
          .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
          .maxOpenBlockParsers(MAX_NESTING)
          .maxInlineNesting(MAX_NESTING)
          .build();

  private final AnnotatedText record;

  // Where each word starts and ends, in characters of the parser's input.
  private final int[] starts;
  private final int[] ends;

  private MarkdownReader(AnnotatedText record, int skipped) {
    this.record = record;
    RecordData data = record.data();
    starts = inCharacters(data, data.tokenStarts, skipped);
    ends = inCharacters(data, data.tokenEnds, skipped);
  }

  public static void read(Source source, Decoded text) throws IOException {
    AnnotatedText record = TextReader.copy(source, text);
    if (record.data().length > MAX_BYTES) {
      source.note(
          0, "is past the limit of " + (MAX_BYTES >> 20) + " MiB for Markdown; read as plain text");
    } else {
      String markdown = record.toString();
      Matcher front = FRONT_MATTER.matcher(markdown);
      int skipped = front.lookingAt() ? front.end() : 0;
      Node document = parse(markdown.substring(skipped));
      if (document == null) {
        source.note(0, "its Markdown is too intricate to parse; read as plain text");
      } else {
        new MarkdownReader(record, skipped).annotateAll(document);
      }
    }
    TextReader.add(source, record);
  }

  private static @Nullable Node parse(String markdown) {
    try {
      return PARSER.parse(markdown);
    } catch (IllegalArgumentException | StackOverflowError e) {
      return null;
    }
  }

  private static int[] inCharacters(RecordData data, int[] byteOffsets, int skipped) {
    int[] offsets = new int[data.tokens];
    int characters = -skipped;
    for (int token = 0, at = 0; token < data.tokens; token++) {
      for (; at < byteOffsets[token]; at++) {
        int b = data.bytes[at] & 0xFF;
        characters += b >= 0xF0 ? 2 : (b & 0xC0) == 0x80 ? 0 : 1;
      }
      offsets[token] = characters;
    }
    return offsets;
  }

  private void annotateAll(Node document) {
    Deque<Node> left = new ArrayDeque<>(List.of(document));
    while (!left.isEmpty()) {
      Node node = left.pop();
      annotate(node);
      for (Node child = node.getLastChild(); child != null; child = child.getPrevious()) {
        left.push(child);
      }
    }
  }

  private void annotate(Node node) {
    List<SourceSpan> lines = node.getSourceSpans();
    if (node instanceof FencedCodeBlock block && !lines.isEmpty()) {
      // The first line is the fence, with the language's name.
      List<SourceSpan> code = lines.subList(1, lines.size());
      cover("<pre>", code, code);
      cover("<code>", code, code);
      String language = block.getInfo() == null ? "" : block.getInfo().split("\\s", 2)[0];
      if (!language.isEmpty()) {
        coverAttribute("code@class", "language-" + language, code, code);
      }
    } else if (node instanceof IndentedCodeBlock) {
      cover("<pre>", lines, lines);
      cover("<code>", lines, lines);
    } else if (node instanceof ListItem || node instanceof Link || node instanceof Image) {
      // An item's number and a link's address are words too, but not the element's.
      if (node.getFirstChild() != null) {
        List<SourceSpan> first = node.getFirstChild().getSourceSpans();
        List<SourceSpan> last = node.getLastChild().getSourceSpans();
        cover(node instanceof Link ? "<a>" : node instanceof Image ? "<img>" : "<li>", first, last);
        if (node instanceof Link link) {
          coverAttribute("a@href", link.getDestination(), first, last);
        }
      }
    } else {
      String feature = featureOf(node);
      if (feature != null) {
        cover(feature, lines, lines);
      }
    }
  }

  private static @Nullable String featureOf(Node node) {
    if (node instanceof Paragraph) {
      boolean bare = node.getParent().getParent() instanceof ListBlock list && list.isTight();
      return bare ? null : "<p>";
    } else if (node instanceof Heading heading) {
      return "<h" + heading.getLevel() + ">";
    } else if (node instanceof Code) {
      return "<code>";
    } else if (node instanceof Emphasis) {
      return "<em>";
    } else if (node instanceof StrongEmphasis) {
      return "<strong>";
    } else if (node instanceof BlockQuote) {
      return "<blockquote>";
    } else if (node instanceof BulletList) {
      return "<ul>";
    } else if (node instanceof OrderedList) {
      return "<ol>";
    } else if (node instanceof TableBlock) {
      return "<table>";
    } else if (node instanceof TableRow) {
      return "<tr>";
    } else if (node instanceof TableCell cell) {
      return cell.isHeader() ? "<th>" : "<td>";
    }
    return null;
  }

  private void coverAttribute(
      String name, String value, List<SourceSpan> first, List<SourceSpan> last) {
    if (value.length() <= MAX_VALUE_LENGTH) {
      cover(FitNames.clean("<" + name + "=" + value + ">"), first, last);
    }
  }

  /** Annotates the words, if any, from the start of {@code first} to the end of {@code last}. */
  private void cover(String feature, List<SourceSpan> first, List<SourceSpan> last) {
    if (first.isEmpty() || last.isEmpty()) {
      return;
    }
    SourceSpan lastLine = last.get(last.size() - 1);
    int start = countBelow(ends, first.get(0).getInputIndex() + 1);
    int end = countBelow(starts, lastLine.getInputIndex() + lastLine.getLength()) - 1;
    if (start <= end) {
      record.annotate(feature, start, end);
    }
  }

  private static int countBelow(int[] ascending, int bound) {
    int found = Arrays.binarySearch(ascending, bound);
    return found >= 0 ? found : -found - 1;
  }
}
