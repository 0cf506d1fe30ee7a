package io.annotative.query;

import io.annotative.query.Expr.Combinator;
import io.annotative.query.Expr.Relation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operators that join two queries, with all their spellings. */
enum Operator {
  IN("IN", "<< ◁", "contained_in"),
  CONTAINING("CONTAINING", ">> ▷", "containing"),
  OVERLAPPING("OVERLAPPING", "", ""),
  NOT_IN("NOT IN", "!< ⋪", "not_contained_in"),
  NOT_CONTAINING("NOT CONTAINING", "!> ⋫", "not_containing"),
  NOT_OVERLAPPING("NOT OVERLAPPING", "", ""),
  OR("OR", "+ ▽", "one_of"),
  AND("AND", "^ △", "all_of"),
  THEN("THEN", "... ◇", "followed_by <>"),
  NEXT("NEXT", "", "");

  private static final Map<String, Operator> INFIX = new HashMap<>();
  private static final Map<String, Operator> PREFIX = new HashMap<>();

  static {
    for (Operator operator : values()) {
      INFIX.put(operator.keyword, operator);
      for (String symbol : operator.symbols.split(" ", -1)) {
        INFIX.put(symbol, operator);
        PREFIX.put(symbol, operator);
      }
      for (String name : operator.prefixNames.split(" ", -1)) {
        PREFIX.put(name, operator);
      }
    }
    INFIX.remove("");
    PREFIX.remove("");
  }

  final String keyword;
  private final String symbols;
  private final String prefixNames;

  Operator(String keyword, String symbols, String prefixNames) {
    this.keyword = keyword;
    this.symbols = symbols;
    this.prefixNames = prefixNames;
  }

  /** Returns the operator that is spelt so between its operands. */
  static @Nullable Operator infix(String spelling) {
    return INFIX.get(spelling);
  }

  /** Returns the operator that is spelt so after an opening parenthesis. */
  static @Nullable Operator prefix(String spelling) {
    return PREFIX.get(spelling);
  }

  static Operator of(Combinator combinator) {
    return switch (combinator) {
      case ONE_OF -> OR;
      case ALL_OF -> AND;
      case IN_ORDER -> THEN;
      case ADJACENT -> NEXT;
    };
  }

  static Operator of(Relation relation, boolean negated) {
    return switch (relation) {
      case IN -> negated ? NOT_IN : IN;
      case CONTAINING -> negated ? NOT_CONTAINING : CONTAINING;
      case OVERLAPPING -> negated ? NOT_OVERLAPPING : OVERLAPPING;
    };
  }

  /** A filter takes two operands, and the other operators take one or more. */
  boolean isFilter() {
    return this != OR && this != AND && this != THEN && this != NEXT;
  }

  Expr apply(List<Expr> operands) {
    return switch (this) {
      case IN -> operands.get(0).in(operands.get(1));
      case CONTAINING -> operands.get(0).containing(operands.get(1));
      case OVERLAPPING -> operands.get(0).overlapping(operands.get(1));
      case NOT_IN -> operands.get(0).notIn(operands.get(1));
      case NOT_CONTAINING -> operands.get(0).notContaining(operands.get(1));
      case NOT_OVERLAPPING -> operands.get(0).notOverlapping(operands.get(1));
      case OR -> Expr.combine(Combinator.ONE_OF, operands);
      case AND -> Expr.combine(Combinator.ALL_OF, operands);
      case THEN -> Expr.combine(Combinator.IN_ORDER, operands);
      case NEXT -> Expr.combine(Combinator.ADJACENT, operands);
    };
  }
}
