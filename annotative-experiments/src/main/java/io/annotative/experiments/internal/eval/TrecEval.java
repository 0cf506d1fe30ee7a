package io.annotative.experiments.internal.eval;

/** The releases of trec_eval whose figures can be had. */
public enum TrecEval {
  V9("9.0.8"),
  V10("10.0");

  private final String version;

  TrecEval(String version) {
    this.version = version;
  }

  /** Returns a score as it is compared. In floats, those that differ only in later digits tie. */
  double score(double written) {
    return this == V9 ? (float) written : written;
  }

  /** Returns how many relevant documents make up a level of recall. */
  long documents(double recall, int relevant) {
    return this == V9 ? (long) (recall * relevant + 0.9) : Math.round(recall * relevant);
  }

  @Override
  public String toString() {
    return version;
  }
}
