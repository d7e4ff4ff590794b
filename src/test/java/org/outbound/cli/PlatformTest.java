package org.outbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
  @ParameterizedTest
  @CsvSource({
    "linux-x86_64, Linux, amd64",
    "linux-aarch64, Linux, aarch64",
    "mac-x86_64, Mac OS X, x86_64",
    "mac-aarch64, Mac OS X, aarch64",
    "windows-x86_64, Windows Server 2022, amd64"
  })
  void aZipRunsOnItsOwnPlatform(String zip, String system, String processor) {
    assertEquals(Optional.empty(), Platform.mismatch(zip, system, processor));
  }

  @Test
  void theRefusalNamesBothPlatforms() {
    String refusal = Platform.mismatch("mac-aarch64", "Mac OS X", "x86_64").orElseThrow();

    assertTrue(refusal.contains("for mac-aarch64, but Java runs here as mac-x86_64"), refusal);
  }
}
