package io.annotative.ingest.internal.markup;

import io.annotative.ingest.internal.io.Decoded;
import io.annotative.ingest.internal.io.Source;
import io.annotative.ingest.internal.io.WholeText;
import java.io.IOException;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;

/** Reads HTML into the tree that a browser builds. Scripts, styles and comments are not text. */
public final class HtmlReader implements NodeVisitor {
  private final MarkupRecord record;

  private HtmlReader(MarkupRecord record) {
    this.record = record;
  }

  public static void read(Source source, Decoded text) throws IOException {
    String html = new WholeText(source, text).readString();
    if (!html.isBlank()) {
      Jsoup.parse(html).children().traverse(new HtmlReader(new MarkupRecord(source, Dialect.HTML)));
      source.add(0);
    }
  }

  @Override
  public void head(Node node, int depth) {
    if (node instanceof Element element) {
      record.open(element.tagName());
      if (element.attributesSize() > 0) {
        for (Attribute attribute : element.attributes()) {
          record.attribute(attribute.getKey(), attribute.getValue());
        }
      }
    } else if (node instanceof TextNode text) {
      record.text(text.getWholeText());
    }
  }

  @Override
  public void tail(Node node, int depth) {
    if (node instanceof Element) {
      record.close();
    }
  }
}
