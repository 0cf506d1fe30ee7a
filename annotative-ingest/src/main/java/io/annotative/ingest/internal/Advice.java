package io.annotative.ingest.internal;

/**
 * The words with which a message points to a setting. A front end finds them in the message, after
 * any input that it quotes, and puts its own name for the setting in their place. So none may be a
 * part of another.
 */
public enum Advice {
  EITHER_DECIMAL_MARK("by setting the decimal mark"),
  DECIMAL_COMMA("make the comma the decimal mark"),
  FILE_ENCODING("set the file's encoding"),
  ENCODING("set the encoding"),
  WHICH_DELIMITER("by setting the delimiter"),
  DELIMITER("set the delimiter"),
  TABLE_OR_TEXT("by setting the format to csv or text"),
  ANY_FORMAT("by naming its format"),
  XML_FORMAT("set the format to xml"),
  TREC_FORMAT("set the format to trec"),
  HEADER_LINE("choose the header by its line"),
  HEADER_ON_LINE("put the header on line"),
  CONFIRM_HEADER("by setting its line to"),
  WHICH_HEADER("by setting the header line"),
  NAME_COLUMNS("give the columns names"),
  NAMED_COLUMNS("the list of columns names"),
  DELIMITER_AND_HEADER("check the delimiter and the header line"),
  EITHER_DATE_ORDER("say whether the day or the month comes first"),
  DAY_FIRST("ask for the day first"),
  MONTH_FIRST("ask for the month first"),
  WITH_TYPE("with a type for their path"),
  BY_CHARACTERS("use the annotator of spans"),
  DEFAULT_FEATURE("name one for the whole file");

  private final String words;

  Advice(String words) {
    this.words = words;
  }

  @Override
  public String toString() {
    return words;
  }
}
