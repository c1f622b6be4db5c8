import PqCheck.Search.Ledger

/-! # The steps `flow`, `price`, `join` and `shun`

No reduced cost is negative, so those that are already certain must fit the gap. A vertex of `join`
or `shun` costs a pass over its edges.
-/

namespace PqCheck.Search
variable {P : Problem}

/-- A flow that `price` keeps, with its gap. -/
structure Kept (P : Problem) extends Ledger P where
  knownGap : Int
  knownGap_eq : knownGap = toLedger.gap

namespace Node
variable (node : Node P) {hints : List Json}

/-- Closes if the gap is negative, once each vertex has passed its excess on to barred ones. -/
def flow (hints : List Json) : Check Unit := do
  let l ← Ledger.read node hints
  require (l.allowance + ∑ u ∈ l.receivers, l.stranded u < 0) "the flow is too small"

/-- Keeps a flow for `join` and `shun`. -/
def price (hints : List Json) : Check (Kept P) := do
  let l ← Ledger.read node hints
  require (!hints matches .string "misses" :: _) "a flow that is kept cannot count by misses"
  return ⟨l, l.gap, rfl⟩

/-- Takes vertices that cost more than the gap to leave out. -/
def join (kept : Option (Kept P)) (hints : List Json) : Check (Node P) :=
  node.settleAll true (fun now u => kept.any fun l => l.node.isFree u
    && l.knownGap < max 0 (-l.spare u) + ∑ a ∈ (P.row u),
      if now.member.get a.head ∧ l.node.isFree a.head then l.room a.weight a.head u else 0)
    hints (if kept.isSome then "a vertex could stay out" else "no flow is kept at this node")

/-- Bars vertices that cost more than the gap to take. -/
def shun (kept : Option (Kept P)) (hints : List Json) : Check (Node P) :=
  node.settleAll false (fun now u => kept.any fun l => l.node.isFree u
    && l.knownGap < max 0 (l.spare u) + l.roomToBarred now u) hints
    (if kept.isSome then "a vertex is cheap enough to join" else "no flow is kept at this node")

variable {node} {after : Node P} {kept : Option (Kept P)}

/-- A node that `flow` closes has no set. -/
theorem flow_sound (ok : node.flow hints = .ok ()) : node.IsEmpty := fun X h => by
  simp only [flow, bind_eq_ok, require_eq_ok] at ok
  obtain ⟨l, read, negative⟩ := ok
  obtain rfl := Ledger.node_of_read read
  refine Int.not_le.2 negative (Int.le_trans ?_ (Int.add_le_add_right (l.le_allowance h) _))
  rw [l.sum_receivers _ (by grind [Ledger.stranded]), ← sum_add]
  refine sum_nonneg fun u _ => ?_
  have := l.roomToBarred_le h (u := u)
  have := l.roomOut_nonneg (X := X) (u := u)
  grind [Ledger.stranded]

/-- A flow is kept for the node at hand. -/
theorem price_sound {l : Kept P} (ok : node.price hints = .ok l) : l.node = node := by
  simp only [price, bind_eq_ok, pure_eq_ok] at ok
  obtain ⟨l, read, -, -, rfl⟩ := ok
  exact Ledger.node_of_read read

/-- Every set holds a vertex that `join` takes, if the flow was kept at a node above. -/
theorem join_sound (above : ∀ l ∈ kept, ∀ X, node.Has X → l.node.Has X)
    (ok : node.join kept hints = .ok after) : after.Has = node.Has := by
  refine has_settleAll ok fun u now X h h' _ _ test => Decidable.byContradiction fun outside => ?_
  simp only [Option.any_eq_true, Bool.and_eq_true, decide_eq_true_eq, Kept.knownGap_eq] at test
  obtain ⟨l, mem, free, dear⟩ := test
  refine Int.not_le.2 dear (Int.le_trans ?_ (l.le_gap (above l mem X h)))
  rw [P.sum_row u (fun t w => if now.member.get t ∧ l.node.isFree t then l.room w t u else 0)
    (by simp), sum_single (lt_of_free free) (max ..)]
  termwise t
  have := l.room_le_roomOut (u := t) (lt_of_free free) outside
  have := l.reducedCost_nonneg (X := X) t
  grind [Ledger.reducedCost, h'.members t, P.graph.weight_comm u t]

/-- No set holds a vertex that `shun` bars, if the flow was kept at a node above. -/
theorem shun_sound (above : ∀ l ∈ kept, ∀ X, node.Has X → l.node.Has X)
    (ok : node.shun kept hints = .ok after) : after.Has = node.Has := by
  refine has_settleAll ok fun u now X h h' _ _ test => Bool.eq_false_iff.2 fun has => ?_
  simp only [Option.any_eq_true, Bool.and_eq_true, decide_eq_true_eq, Kept.knownGap_eq] at test
  obtain ⟨l, mem, free, dear⟩ := test
  have := Int.le_trans (le_sum (lt_of_free free) fun t _ => l.reducedCost_nonneg t)
    (l.le_gap (above l mem X h))
  have := l.roomToBarred_le h' (u := u)
  grind [Ledger.reducedCost]

end Node
end PqCheck.Search
