import PqCheck.Definitions

/-! # The order in which groups are listed does not matter

A proof's steps depend on the order within each group together, as that decides the links. An
instance may list the same groups in another order. So the checker goes by the certificate's order,
and this file shows that no claim changes its meaning.
-/

namespace PqCheck
variable {Q : Question} {groups : List (List Nat)} {X : VertexSet} {P : List VertexSet}

/-- The groups in a fixed order, without those of one vertex. -/
def sortedGroups (groups : List (List Nat)) : List (List Nat) :=
  ((groups.filter (1 < ·.length)).map (·.mergeSort)).mergeSort

/-- The set holds all or none of each group. -/
def KeepsTogether (groups : List (List Nat)) (X : VertexSet) : Prop :=
  ∀ group ∈ groups, ∀ u ∈ group, ∀ v ∈ group, X u → X v

theorem keepsTogether_sorted : KeepsTogether (sortedGroups groups) X ↔ KeepsTogether groups X := by
  simp only [KeepsTogether, sortedGroups, List.mem_mergeSort, List.forall_mem_map,
    List.forall_mem_filter]
  refine forall_congr' fun group => imp_congr_right fun _ => ?_
  match group with
  | [] | [_] | _ :: _ :: _ => simp

variable (same : sortedGroups groups = sortedGroups Q.together)
include same

theorem isCluster_regrouped : { Q with together := groups }.IsCluster X ↔ Q.IsCluster X := by
  have keeps : KeepsTogether groups X ↔ KeepsTogether Q.together X := by
    rw [← keepsTogether_sorted, same, keepsTogether_sorted]
  exact ⟨fun h => { h with together := keeps.1 h.together },
    fun h => { h with together := keeps.2 h.together }⟩

theorem isPartition_regrouped : { Q with together := groups }.IsPartition P ↔ Q.IsPartition P :=
  ⟨fun h => { h with clusters := fun X hX => (isCluster_regrouped same).1 (h.clusters X hX) },
    fun h => { h with clusters := fun X hX => (isCluster_regrouped same).2 (h.clusters X hX) }⟩

theorem isSolution_regrouped : { Q with together := groups }.IsSolution P ↔ Q.IsSolution P := by
  simp only [Question.IsSolution, isCluster_regrouped same, isPartition_regrouped same]

theorem attains_regrouped {value : Nat} {x : Quantity} :
    { Q with together := groups }.Attains P value x ↔ Q.Attains P value x := by
  cases x
  · exact isSolution_regrouped (Q := { Q with p := value }) same
  · exact isSolution_regrouped (Q := { Q with q := value }) same
  · exact and_congr_left' (isPartition_regrouped same)

theorem holds_regrouped {claim : Claim} :
    claim.Holds { Q with together := groups } P ↔ claim.Holds Q P := by
  cases claim <;> simp only [Claim.Holds, isSolution_regrouped same, attains_regrouped same]

end PqCheck
