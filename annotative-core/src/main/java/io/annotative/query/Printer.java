package io.annotative.query;

import io.annotative.query.Lexeme.Kind;
import io.annotative.text.Words;

/** Writes a tree in the infix form, so that it parses back to an equal tree. */
final class Printer {
  private final StringBuilder out = new StringBuilder();

  private Printer() {}

  static String print(Expr tree) {
    Printer printer = new Printer();
    printer.node(tree);
    return printer.out.toString();
  }

  private void node(Expr node) {
    if (node instanceof Expr.Feature feature) {
      String name = feature.name();
      out.append(Lexer.readsAs(name, Kind.NAME) ? name : backticked(name));
    } else if (node instanceof Expr.Text text) {
      out.append(Lexer.readsAs(text.text(), Kind.WORD) ? text.text() : quoted(text.text()));
    } else if (node instanceof Expr.Prefix prefix) {
      String stem = prefix.prefix();
      out.append(Words.isWord(stem) ? stem : backticked(stem)).append('*');
    } else if (node instanceof Expr.Window window) {
      out.append('#').append(window.size());
    } else if (node instanceof Expr.Filter filter) {
      String keyword = Operator.of(filter.relation(), filter.negated()).keyword;
      filter(filter.left(), keyword, filter.right());
    } else if (node instanceof Expr.Near near) {
      String keyword = (near.negated() ? "NOT " : "") + Lexeme.NEAR + near.distance();
      filter(near.left(), keyword, near.right());
    } else if (node instanceof Expr.Combination combination) {
      String separator = "";
      for (Expr operand : combination.operands()) {
        out.append(separator);
        operand(operand);
        separator = " " + Operator.of(combination.combinator()).keyword + " ";
      }
    } else if (node instanceof Expr.ValueTest test) {
      operand(test.operand());
      out.append(' ').append(test.comparison().symbol()).append(' ').append(test.bound());
    } else if (node instanceof Expr.WordsTest test) {
      operand(test.operand());
      out.append(" = ").append(quoted(test.text()));
    } else {
      out.append("(@ ");
      operand(((Expr.Link) node).operand());
      out.append(')');
    }
  }

  private void filter(Expr left, String keyword, Expr right) {
    if (isFilter(left)) {
      node(left);
    } else {
      operand(left);
    }
    out.append(' ').append(keyword).append(' ');
    operand(right);
  }

  /** Uses more parentheses than binding needs, so that a reader need not know the binding. */
  private void operand(Expr node) {
    if (isFilter(node) || node instanceof Expr.Combination) {
      out.append('(');
      node(node);
      out.append(')');
    } else {
      node(node);
    }
  }

  private static boolean isFilter(Expr node) {
    return node instanceof Expr.Filter || node instanceof Expr.Near;
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static String backticked(String name) {
    return '`' + name.replace("`", "``") + '`';
  }
}
