package io.annotative.compatibility;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StructureTest {
  @Test
  void packagesFormNoCycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(Product.CLASSES);
  }

  @Test
  void theApiNamesNoInternalType() {
    assertThat(String.join("\n", Surface.leaks(Product.CLASSES))).isEmpty();
  }
}
