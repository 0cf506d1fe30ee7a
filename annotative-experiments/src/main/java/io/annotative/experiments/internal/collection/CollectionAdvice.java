package io.annotative.experiments.internal.collection;

/** The words with which a message points to a setting, for a front end to replace with its own. */
public final class CollectionAdvice {
  public static final String TOPIC_FIELD = "choose another field of the topics";
  public static final String FRACTIONS = "loading the files and adding a model of impacts keeps";

  private CollectionAdvice() {}
}
