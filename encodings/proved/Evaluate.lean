import Program.Instance
import Program.Parser

/-! # The definitions, evaluated as they are written

A theorem about a wrong definition proves nothing. So the tests have this program decide the
definitions on small graphs, with none of the checker's code, and compare them with brute force.

Each line of input is an instance with one more field, `candidates`, a list of lists of clusters.
Each line of output says, for each candidate, whether it is a solution, and gives its two
objectives.
-/

open PqCheck

instance (G X p) (μ : Measure) : Decidable (μ.AtMost G X p) := by
  cases μ <;> unfold Measure.AtMost <;> infer_instance

set_option synthInstance.maxSize 512 in
instance (Q : Question) (X) : Decidable (Q.IsCluster X) :=
  decidable_of_iff _ (b := Q.IsCluster X)
    ⟨fun h : _ ∧ _ ∧ _ ∧ _ ∧ _ => ⟨h.1, h.2.1, h.2.2.1, h.2.2.2.1, h.2.2.2.2⟩,
      fun ⟨a, b, c, d, e⟩ => ⟨a, b, c, d, e⟩⟩

set_option synthInstance.maxSize 512 in
instance (Q : Question) (P) : Decidable (Q.IsPartition P) :=
  decidable_of_iff _ (b := Q.IsPartition P)
    ⟨fun h : _ ∧ _ ∧ _ ∧ _ ∧ _ ∧ _ => ⟨h.1, h.2.1, h.2.2.1, h.2.2.2.1, h.2.2.2.2.1, h.2.2.2.2.2⟩,
      fun ⟨a, b, c, d, e, f⟩ => ⟨a, b, c, d, e, f⟩⟩

instance (Q : Question) (P) : Decidable (Q.IsSolution P) := by
  unfold Question.IsSolution; split <;> infer_instance

def evaluated (line : String) : Reading String := do
  let json ← Parser.parse line.toUTF8
  let Q := (← Instance.read json).question
  let candidates ← json.field "candidates" (Json.asList (Json.asList (Json.asList Json.asWhole)))
  return toString <| candidates.map fun clusters =>
    let P := clusters.map setOf
    [if Q.IsSolution P then 1 else 0, Objective.totalCut.value Q.graph P,
      Objective.clusters.value Q.graph P]

def main : IO Unit := do
  for line in ← (← IO.getStdin).lines do IO.println (← IO.ofExcept (evaluated line))
