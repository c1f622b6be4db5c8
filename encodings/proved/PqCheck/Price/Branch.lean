import PqCheck.Price.Part
import PqCheck.Price.Piece
import PqCheck.Price.Table

/-! # The branches of a part's tree, and the steps `pair` and `split`

Each step is proved to return branches whose claims give that of their parent. Both take time in
step with the branch's vertices and list.
-/

namespace PqCheck.Price

/-- A node of a part's tree. It has a list of columns once duals have given it one. -/
structure Branch extends Piece where
  decisions : List Decision := []
  columns : Option (List Column) := none

/-- Whether the set obeys the decision. -/
@[inline] def Decision.allows (d : Decision) (X : VertexSet) : Bool :=
  if d.isTogether then X d.u = X d.v else ¬ (X d.u ∧ X d.v)

variable {part : Part} {branch : Branch} {children : List Branch} {X : VertexSet}

/-- A column stays one under a further decision that it obeys. -/
theorem Part.IsColumn.cons {decisions : List Decision} {d : Decision}
    (h : part.IsColumn decisions X) (obeys : d.allows X) : part.IsColumn (d :: decisions) X :=
  { h with
    decided := List.forall_mem_cons.2 ⟨by grind [Decision.allows], h.decided⟩
    connected := fun connects side inside outside => by
      have more {pair} : pair ∈ part.ties decisions → pair ∈ part.ties (d :: decisions) := by
        simp only [Part.ties, List.filter_cons]; split <;> grind
      obtain ⟨u, v, hu, hv, left, right, joined⟩ := h.connected connects side inside outside
      exact ⟨u, v, hu, hv, left, right, joined.imp_right (.imp more more)⟩ }

namespace Branch

/-- The set is a column under the branch's decisions, and is in its list if it has one. -/
structure Allows (branch : Branch) (part : Part) (X : VertexSet) : Prop where
  column : part.IsColumn branch.decisions X
  listed : ∀ columns, branch.columns = some columns → ∃ column ∈ columns, column.Is part X

/-- What a branch claims. -/
def Holds (branch : Branch) (part : Part) : Prop :=
  branch.toPiece.Holds (branch.Allows part) part.cost

/-- The branch in which the decision is taken. A list needs only to be filtered. -/
def under (branch : Branch) (d : Decision) : Branch :=
  match branch.columns with
  | none => { branch with decisions := d :: branch.decisions }
  | some columns => { branch with columns := columns.filter fun c => d.allows (setOf c.members) }

/-- An allowed set that obeys the decision is allowed below it. -/
theorem Allows.under {d : Decision} (h : branch.Allows part X) (obeys : d.allows X) :
    (branch.under d).Allows part X := by
  unfold Branch.under
  split
  · exact ⟨h.column.cons obeys, h.listed⟩
  · obtain ⟨column, listed, is⟩ := h.listed _ ‹_›
    refine ⟨h.column, ?_⟩
    rintro _ ⟨⟩
    exact ⟨column, List.mem_filter.2 ⟨listed, is.members ▸ obeys⟩, is⟩

/-- The step `pair`. -/
def pair (branch : Branch) (u v : Nat) : Check (List Branch) := do
  require (u ≠ v ∧ u ∈ branch.vertices ∧ v ∈ branch.vertices) "it needs distinct, known vertices"
  return [branch.under ⟨u, v, false⟩, branch.under ⟨u, v, true⟩]

/-- A partition keeps two vertices together, or else apart. -/
theorem pair_sound {u v : Nat} (ok : branch.pair u v = .ok children)
    (below : ∀ child ∈ children, child.Holds part) : branch.Holds part := by
  simp only [pair, bind_eq_ok, require_eq_ok, pure_eq_ok, exists_unit] at ok
  obtain ⟨⟨-, hu, hv⟩, rfl⟩ := ok
  intro P covers allowed
  obtain ⟨isTogether, obeys⟩ : ∃ isTogether, ∀ X ∈ P, Decision.allows ⟨u, v, isTogether⟩ X := by
    by_cases shared : ∃ Y ∈ P, Y u ∧ Y v
    · obtain ⟨Y, hY, has_u, has_v⟩ := shared
      refine ⟨true, fun X hX => ?_⟩
      exact decide_eq_true <| Bool.eq_iff_iff.2
        ⟨fun h => eq_of_countP_eq_one (covers.once u hu) hY hX has_u h ▸ has_v,
          fun h => eq_of_countP_eq_one (covers.once v hv) hY hX has_v h ▸ has_u⟩
    · exact ⟨false, by grind [Decision.allows]⟩
  have same : (branch.under ⟨u, v, isTogether⟩).toPiece = branch.toPiece := by
    unfold under; split <;> rfl
  have := below (branch.under ⟨u, v, isTogether⟩) (by cases isTogether <;> simp)
  rw [Holds, same] at this
  exact this P covers fun X hX => (allowed X hX).under (obeys X hX)

/-- The step `split`. Each column goes to the piece of its first member. -/
def split (branch : Branch) (columns : List Column) (pieces : List Piece) :
    Check (List Branch) := do
  require ((pieces.flatMap (·.vertices)).mergeSort = branch.vertices.mergeSort)
    "a split loses a vertex, or repeats one"
  require (branch.bound ≤ ∑ piece ∈ pieces, piece.bound)
    "the bounds of a split add up to too little"
  let homes := memberships (pieces.map (·.vertices))
  let sorted := columns.map fun column => ((homes.get (column.members.headD 0)).headD 0, column)
  require (sorted.all fun (i, column) => column.members.all (i ∈ homes.get ·))
    "a split goes through a cluster"
  let lists := Table.of sorted
  return pieces.zipIdx.map fun (piece, i) => ⟨piece, branch.decisions, lists.get i⟩

/-- A partition from the list falls into a partition of each piece. -/
theorem split_sound {columns : List Column} {pieces : List Piece}
    (listed : branch.columns = some columns) (ok : branch.split columns pieces = .ok children)
    (below : ∀ child ∈ children, child.Holds part) : branch.Holds part := by
  simp only [split, bind_eq_ok, require_eq_ok, pure_eq_ok, exists_unit, List.all_eq_true,
    List.forall_mem_map, decide_eq_true_eq] at ok
  obtain ⟨sorted, enough, within, rfl⟩ := ok
  intro P covers allowed
  have same : (pieces.flatMap (·.vertices)).Perm branch.vertices :=
    (List.mergeSort_perm ..).symm.trans ((List.Perm.of_eq sorted).trans (List.mergeSort_perm ..))
  rw [← List.zipIdx_map_fst 0 pieces] at same enough
  rw [List.flatMap_map] at same
  rw [sumOver_map] at enough
  refine Int.le_trans enough <| sum_bounds_le (piece := (·.1)) (List.forall_mem_map.1 below)
    (same.nodup_iff.2 covers.distinct)
    (fun i hi v hv => covers.once v (same.subset (List.mem_flatMap_of_mem hi hv)))
    fun X hX => .inl ?_
  obtain ⟨column, member, is⟩ := (allowed X hX).listed _ listed
  have home (v) (hv : X v) := mem_memberships.1 <|
    within column member v (by simpa [is.members, setOf] using hv)
  simp only [List.getElem?_map, Option.map_eq_some_iff] at home
  obtain ⟨u, hu⟩ := (allowed X hX).column.nonempty
  obtain ⟨_, ⟨piece, found, -⟩, -⟩ := home u hu
  refine ⟨(piece, _), List.mk_mem_zipIdx_iff_getElem?.2 found, ⟨(allowed X hX).column, ?_⟩,
    fun v hv => by grind [home v hv]⟩
  rintro _ ⟨⟩
  exact ⟨column, Table.mem_get_of.2 (List.mem_map.2 ⟨column, member, rfl⟩), is⟩

end Branch
end PqCheck.Price
