package org.bed.knime.core.campaign;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.bed.knime.core.step.Run;
import org.junit.jupiter.api.Test;

/** Windows for the stages, with a sensor that moves slowly. */
final class StageWindowsTest {
  private static Run campaign(String maxMove) {
    return Run.of("campaign")
        .formula("a*exp(-x)", 0.5)
        .truth("2*exp(-x)", 0.5)
        .priors("a,normal,2,1")
        .table("design", "x|0.5")
        .table(
            "limits", "variable,lower,upper,max_move,measurement|x,0,4," + maxMove + ",|x,3,4,,3")
        .set("stages", 3);
  }

  @Test
  void aSensorStaysInReachOfALaterWindow() {
    // The signal falls with x, so each stage takes the least x that still leads to 3.
    assertArrayEquals(new double[] {1, 2, 3}, campaign("1").output("stages").numbers("x"), 0.1);
  }

  @Test
  void aWindowThatIsOutOfReachIsRefusedAtTheStart() {
    campaign("0.5").assertRefused("design, row 1", "x is 0.5", "max_move");
  }
}
