package io.annotative.cli.internal.output;

import io.annotative.experiments.internal.collection.CollectionAdvice;
import io.annotative.ingest.internal.Advice;
import io.annotative.rank.RankingModel;
import io.annotative.service.result.Failure;
import io.annotative.service.result.IndexKind;
import io.annotative.service.result.Warning;

/** Puts the libraries' messages in the command line's terms: it adds the flags that would help. */
public final class Wording {
  private Wording() {}

  public static String of(Warning warning) {
    return switch (warning.kind()) {
      case MODEL_BEHIND -> warning.message() + "; run " + annotateTerms(warning.subject());
      case VECTORS_BEHIND -> warning.message() + "; run annotate INDEX refresh";
      case NOTE, SKIPPED_RECORD, HITS_WITHOUT_VALUES -> withFlags(warning.message());
      default -> warning.message();
    };
  }

  public static String of(Failure failure) {
    String message = failure.message();
    return switch (failure.kind()) {
      case NO_INDEX -> message + "; make one with add";
      case SOURCE_EXISTS -> message + "; use --replace or --again";
      case SOURCE_REPEATED -> message + "; to add it twice, use --again";
      case TIMED_OUT -> message + "; narrow it, or raise --timeout";
      case NO_MODEL -> message + "; add them with " + annotateTerms(failure.subject());
      case WRONG_KIND ->
          failure.subject().equals(IndexKind.STORE.toString())
              ? message + "; leave out --lucene, or name a new index"
              : message + "; copy it with backup";
      case INVALID_REQUEST ->
          switch (failure.subject()) {
            case "feature" -> message + "; to erase them, leave out --feature";
            case "models" -> message + "; leave out --name";
            case "name" -> "--name: " + message;
            case "vector" -> message + "; give --vector";
            case "where" -> "--" + message;
            default -> message;
          };
      case BAD_INPUT, IO -> withFlags(message);
      default -> message;
    };
  }

  private static String annotateTerms(String model) {
    return "annotate INDEX terms"
        + (model.equals(RankingModel.DEFAULT_NAME) ? "" : " --name " + model);
  }

  /**
   * Replaces the advice in a message, and leaves the file's name and any quoted input as they are.
   */
  public static String withFlags(String message) {
    int quoted = Math.max(message.lastIndexOf('"'), message.lastIndexOf(": ")) + 1;
    String rest = message.substring(quoted);
    for (Advice advice : Advice.values()) {
      rest = rest.replace(advice.toString(), flags(advice));
    }
    return message.substring(0, quoted)
        + rest.replace(CollectionAdvice.TOPIC_FIELD, "see -topicField")
            .replace(CollectionAdvice.FRACTIONS, "add and annotate terms --impacts keep");
  }

  private static String flags(Advice advice) {
    return switch (advice) {
      case BY_CHARACTERS -> "use annotate spans, with --in and --id";
      case EITHER_DECIMAL_MARK -> "with --decimal point or --decimal comma";
      case DECIMAL_COMMA -> "give --decimal comma";
      case FILE_ENCODING -> "name the file's encoding with --encoding";
      case ENCODING -> "give --encoding";
      case WHICH_DELIMITER -> "with --delimiter";
      case DELIMITER -> "give --delimiter";
      case TABLE_OR_TEXT -> "with --format csv or --format text";
      case ANY_FORMAT -> "with --format";
      case XML_FORMAT -> "give --format xml";
      case TREC_FORMAT -> "give --format trec";
      case HEADER_LINE -> "give --header-line";
      case HEADER_ON_LINE -> "give --header-line";
      case CONFIRM_HEADER -> "with --header-line";
      case WHICH_HEADER -> "with --header-line";
      case NAME_COLUMNS -> "name the columns with --columns";
      case NAMED_COLUMNS -> "--columns names";
      case DELIMITER_AND_HEADER -> "see --delimiter and --header-line";
      case EITHER_DATE_ORDER -> "give --day-first or --month-first";
      case DAY_FIRST -> "give --day-first";
      case MONTH_FIRST -> "give --month-first";
      case WITH_TYPE -> "with add --replace --type PATH=number or PATH=date";
      case DEFAULT_FEATURE -> "give --as NAME";
    };
  }
}
