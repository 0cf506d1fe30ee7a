package io.annotative.compatibility;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ApiBaselineTest {
  @Test
  void theJavaApiKeepsWhatWasReleased() throws IOException {
    Baseline.check("api.txt", Surface.facts(Product.CLASSES));
  }
}
