import PqCheck.Assignments.Check
import PqCheck.Assignments.Packing
import PqCheck.Counting.Check
import PqCheck.Price.Check
import PqCheck.Search.Check

/-! # Which family of rules checks which kind of proof -/

namespace PqCheck

/-- What a certificate offers for its "no" or its bound. -/
structure Proof where
  kind : String
  blocker : Option Nat
  steps : Array Json

/-- Its only step, if that is one of trees. -/
def Proof.trees (proof : Proof) : Option Json :=
  proof.steps[0]?.filter fun step => proof.steps.size = 1 && step.toStep matches .ok ("trees", _)

variable {Q : Question} {proof : Proof}

/-- Checks that no cluster holds the vertex. -/
def checkNoCluster (Q : Question) (root : Nat) (proof : Proof) : Check Unit :=
  match proof.kind with
  | "search" => Search.check Q root proof.steps
  | "drup" => notCovered "a DRUP proof"
  | _ => reject "unknown kind of proof"

theorem checkNoCluster_sound {root : Nat} (wellFormed : Q.WellFormed)
    (ok : checkNoCluster Q root proof = .ok ()) : ∀ X, Q.IsCluster X → ¬ X root := by
  unfold checkNoCluster at ok
  split at ok
  · exact Search.check_sound wellFormed ok
  · simp at ok
  · simp at ok

/-- Checks that there is no partition. A partition would put the blocker in some cluster. -/
def checkNoPartition (Q : Question) (proof : Proof) : Check Unit :=
  match proof.blocker, proof.kind with
  | some root, _ => do
    require (root < Q.graph.n) "its blocker is no vertex"
    checkNoCluster Q root proof
  | none, "counting" => do
    require proof.steps.isEmpty "counting does not rule a partition out"
    Counting.checkNoPartition Q
  | none, "assignments" => Assignments.checkNoPartition Q proof.steps
  | none, "drup" => notCovered "a DRUP proof"
  | none, _ => reject "unknown kind of proof"

theorem checkNoPartition_sound (wellFormed : Q.WellFormed)
    (ok : checkNoPartition Q proof = .ok ()) : ∀ P, ¬ Q.IsPartition P := by
  unfold checkNoPartition at ok
  split at ok
  · intro P valid
    simp only [bind_eq_ok, require_eq_ok, exists_unit] at ok
    obtain ⟨X, member, holds⟩ := valid.partitions.exists_mem ok.1
    exact checkNoCluster_sound wellFormed ok.2 X (valid.clusters X member) holds
  · simp only [bind_eq_ok, exists_unit] at ok
    exact Counting.checkNoPartition_sound ok.2
  · exact Assignments.checkNoPartition_sound wellFormed ok
  · simp at ok
  · simp at ok

/-- Checks that no partition has an objective below the bound. -/
def checkBound (Q : Question) (objective : Objective) (bound : Nat) (proof : Proof) : Check Unit :=
  match proof.kind with
  | "assignments" => Assignments.checkBound Q objective bound proof.steps
  | "branch-and-price" =>
    if proof.steps.isEmpty then Counting.checkBound Q objective bound
    else match proof.trees with
      | some step => Assignments.checkTrees Q objective bound step
      | none => Price.check Q objective bound proof.steps
  | _ => reject "its proof is not one of a bound on the objective"

theorem checkBound_sound {objective : Objective} {bound : Nat} (wellFormed : Q.WellFormed)
    (ok : checkBound Q objective bound proof = .ok ()) : Q.BoundedBelow objective bound := by
  unfold checkBound at ok
  split at ok
  · exact Assignments.checkBound_sound wellFormed ok
  · split at ok
    · exact Counting.checkBound_sound ok
    · split at ok
      · exact Assignments.checkTrees_sound wellFormed ok
      · exact Price.check_sound wellFormed ok
  · simp at ok

end PqCheck
