package io.annotative.documents.internal.office;

import io.annotative.ingest.internal.markup.MarkupRecord;
import io.annotative.text.Tokenizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A paragraph, or an element that holds others. A paragraph's text is gathered whole before it is
 * written, since Word starts a new run wherever it likes, also inside a word.
 */
final class Block {
  String name;
  final StringBuilder text = new StringBuilder();

  /** The characters of the text that are set as code. */
  final BitSet code = new BitSet();

  /** The blocks inside this one. A paragraph's are its text boxes, which are written after it. */
  final List<Block> blocks = new ArrayList<>();

  Block(String name) {
    this.name = name;
  }

  /** Adds a block. Lines of code in a row become one. */
  void add(Block block) {
    Block last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
    if (last != null && last.name.equals("pre") && block.name.equals("pre")) {
      last.text.append('\n').append(block.text);
      last.blocks.addAll(block.blocks);
    } else if (!block.text.isEmpty() || !block.blocks.isEmpty()) {
      blocks.add(block);
    }
  }

  boolean hasWords(Tokenizer tokenizer) {
    if (hasWords(text.toString(), tokenizer)) {
      return true;
    }
    for (Block block : blocks) {
      if (block.hasWords(tokenizer)) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasWords(String text, Tokenizer tokenizer) {
    boolean[] found = {false};
    tokenizer.tokenize(text, (from, to) -> found[0] = true);
    return found[0];
  }

  /** Writes an element. One without words is not written, as it would stand in a phrase's way. */
  void writeContainer(MarkupRecord record, Tokenizer tokenizer) {
    boolean tagged = hasWords(tokenizer);
    if (tagged) {
      record.open(name);
    }
    writeBlocks(record, tokenizer);
    if (tagged) {
      record.close();
    }
  }

  private void writeBlocks(MarkupRecord record, Tokenizer tokenizer) {
    for (Block block : blocks) {
      if (block.name.matches("p|li|pre|h\\d")) {
        block.writeParagraph(record, tokenizer);
        block.writeBlocks(record, tokenizer);
      } else {
        block.writeContainer(record, tokenizer);
      }
    }
  }

  private void writeParagraph(MarkupRecord record, Tokenizer tokenizer) {
    String all = text.toString();
    if (!hasWords(all, tokenizer)) {
      record.text(all + "\n");
      return;
    }
    record.open(name);
    BitSet marked = new BitSet();
    if (name.equals("pre")) {
      marked.set(0, all.length());
    } else if (!code.isEmpty()) {
      marked.or(code);
      // No tag may fall inside a word.
      tokenizer.tokenize(all, (from, to) -> marked.set(from, to, !code.get(from, to).isEmpty()));
    }
    int done = 0;
    for (int from = marked.nextSetBit(0); from >= 0; ) {
      int to = marked.nextClearBit(from);
      if (hasWords(all.substring(from, to), tokenizer)) {
        record.text(all.substring(done, from));
        record.open("code");
        record.text(all.substring(from, to));
        record.close();
        done = to;
      }
      from = marked.nextSetBit(to);
    }
    record.text(all.substring(done));
    record.close();
    record.text("\n");
  }
}
