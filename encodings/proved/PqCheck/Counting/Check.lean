import PqCheck.Basic.Checking
import PqCheck.Counting.LeastCut
import PqCheck.Counting.MostClusters

/-! # Proofs with no steps

The checker counts a bound on the objective by itself. There is no partition if that bound asks for
more clusters than there can be, or for more cut than they can have. For a fixed number of limits,
the time is that of sorting the edges and the vertices.
-/

namespace PqCheck.Counting
variable {Q : Question} {P : List VertexSet}

/-- The bound that counting gives on the objective. -/
def Tables.bound (T : Tables Q) : Objective → Int
  | .totalCut => T.leastCut
  | .clusters => (max (Q.k.getD 0) (T.fewest (List.range Q.graph.n)) : Nat)

/-- No partition does better. -/
theorem Tables.bound_le (T : Tables Q) (h : Q.IsPartition P) (objective : Objective) :
    T.bound objective ≤ objective.value Q.graph P := by
  cases objective with
  | totalCut => exact T.leastCut_le h
  | clusters =>
    refine Int.ofNat_le.2 (Nat.max_le.2 ⟨?_, ?_⟩)
    · cases hk : Q.k with
      | none => exact Nat.zero_le _
      | some k => exact Nat.le_of_eq (h.k k hk).symm
    · exact Nat.le_trans (T.needs_fewest ⟨List.nodup_range, by simp⟩ P h) List.countP_le_length

/-- Accepts a bound on the objective if counting gives it. -/
def checkBound (Q : Question) (objective : Objective) (bound : Nat) : Check Unit :=
  require (bound ≤ (tables Q).bound objective) "counting does not give its bound on the objective"

/-- A bound that it accepts is true. -/
theorem checkBound_sound {objective : Objective} {bound : Nat}
    (accepted : checkBound Q objective bound = .ok ()) : Q.BoundedBelow objective bound :=
  fun _ h => Int.le_trans (require_eq_ok.1 accepted) ((tables Q).bound_le h objective)

/-- Accepts if a partition needs more clusters than it may have, or more cut than they may have. -/
def checkNoPartition (Q : Question) : Check Unit :=
  let T := tables Q
  let most : Int := mostClusters Q
  require (most < T.bound .clusters ∨ most * (Q.q.getD Q.cutBound : Nat) < 2 * T.bound .totalCut)
    "counting does not rule a partition out"

/-- If it accepts, there is no partition. The total cut is half the sum of the clusters' cuts. -/
theorem checkNoPartition_sound (accepted : checkNoPartition Q = .ok ()) :
    ∀ P, ¬ Q.IsPartition P := by
  intro P h
  have few := Int.ofNat_le.2 (length_le_mostClusters h)
  have cuts : ∑ X ∈ P, Q.graph.cut X ≤ ∑ _X ∈ P, (Q.q.getD Q.cutBound : Nat) :=
    sumOver_le_sumOver fun X hX => by
      cases hq : Q.q with
      | none => exact (Question.isCluster_iff.1 (h.clusters X hX)).2.1
      | some q => exact (h.clusters X hX).cut q hq
  rw [← h.partitions.two_mul_totalCut, sumOver_const] at cuts
  have := Int.mul_le_mul_of_nonneg_right few (Int.natCast_nonneg (Q.q.getD Q.cutBound))
  have : _ ≤ (P.length : Int) := (tables Q).bound_le h .clusters
  have : _ ≤ Q.graph.totalCut P := (tables Q).bound_le h .totalCut
  have := require_eq_ok.1 accepted
  omega

end PqCheck.Counting
