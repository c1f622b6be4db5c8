import PqCheck.Check
import PqCheck.Uncrossing

/-! # What the proofs rest on

The build fails here if a theorem uses any axiom but the three of Lean's logic. An unfinished proof
would show as a further axiom, and so would one that trusts compiled code.
-/

/-- info: 'PqCheck.check_sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms PqCheck.check_sound

/-- info: 'PqCheck.uncrossing' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms PqCheck.uncrossing
