import PqCheck.Assignments.PairRows

/-! # The leaf `pairs`

The weighted rows add up to one row, which is kept as a table of the loads on all pairs of pieces.
The claim is a row too, with the unit as its weight. The leaf closes if the pairs that share a
cluster must carry more than the room. A product takes a step for each of its pairs.
-/

namespace PqCheck.Assignments
variable {Q : Question} {S : Setting Q} {L : Labelling Q} {node : Node}

/-- A load for each ordered pair of vertices. Only pairs of pieces get any. -/
abbrev Loads := Array (Array Int)

/-- The load on the pair (u, v). -/
@[inline] def Loads.get (loads : Loads) (u v : Nat) : Int := (loads[u]?.getD #[])[v]?.getD 0

/-- Adds a multiple of the numbers to one line of the table. -/
def addMultiple (numbers : Numbers) (factor : Int) (line : Array Int) : Array Int :=
  numbers.foldl (fun line (v, number) => line.modify v (· + factor * number)) line

/-- Adds a multiple of the product. A vertex's number goes to its piece. -/
def Loads.add (node : Node) (weight : Nat) (loads : Loads) (product : Product) : Loads :=
  let right := product.right.map fun (v, number) => (node.piece v, number)
  product.left.foldl (init := loads) fun loads (u, number) =>
    loads.modify (node.piece u) (addMultiple right (weight * product.factor * number))

/-- The table is square, and the pairs that share a cluster carry this load. -/
structure Loads.Carry (loads : Loads) (L : Labelling Q) (load : Int) : Prop where
  size : loads.size = Q.graph.n
  lines : ∀ u < Q.graph.n, (loads[u]?.getD #[]).size = Q.graph.n
  shared : ∑ u < Q.graph.n, L.total (loads.get u) (L.home u) = load

/-- A sum of which one term changes. -/
private theorem sum_change {n u : Nat} {f g : Nat → Int} {change : Int} (hu : u < n)
    (one : g u = f u + change) (others : ∀ v ≠ u, g v = f v) :
    ∑ v < n, g v = ∑ v < n, f v + change := by
  have := sum_ite_eq (n := n) (f := fun _ => change) u
  rw [if_pos hu] at this
  rw [← this, ← sum_add]
  exact sum_congr (by grind)

/-- A cluster's share of the line grows by the multiple of its numbers. -/
private theorem total_addMultiple {numbers : Numbers} (known : numbers.Below Q.graph.n)
    (factor : Int) {line : Array Int} (size : line.size = Q.graph.n) (c : Nat) :
    (addMultiple numbers factor line).size = Q.graph.n
      ∧ L.total ((addMultiple numbers factor line)[·]?.getD 0) c
        = L.total (line[·]?.getD 0) c + factor * numbers.inside L c := by
  unfold addMultiple Numbers.inside
  induction numbers generalizing line with
  | nil => simpa
  | cons x numbers ih =>
    have ⟨first, known⟩ := List.forall_mem_cons.1 known
    have ⟨size', added⟩ := ih known (line := line.modify x.1 (· + factor * x.2)) (by simpa)
    rw [List.foldl_cons, added, sumOver_cons, Int.mul_add, ← Int.add_assoc, Int.add_left_inj]
    exact ⟨size', sum_change first (by grind) (by grind)⟩

/-- The line of `u` counts over the cluster of `u`. -/
private theorem Loads.Carry.modify {loads : Loads} {load : Int} (h : loads.Carry L load)
    {numbers : Numbers} (known : numbers.Below Q.graph.n) (factor : Int) {u : Nat}
    (hu : u < Q.graph.n) :
    Carry (loads.modify u (addMultiple numbers factor)) L
      (load + factor * numbers.inside L (L.home u)) := by
  have ⟨size, added⟩ := total_addMultiple (L := L) known factor (h.lines u hu) (L.home u)
  have line (v) : (loads.modify u (addMultiple numbers factor))[v]?.getD #[]
      = if v = u then addMultiple numbers factor (loads[u]?.getD #[]) else loads[v]?.getD #[] := by
    grind [h.size]
  refine ⟨by simp [h.size], fun v hv => by rw [line]; grind [h.lines v hv], h.shared ▸ ?_⟩
  unfold get
  exact sum_change hu (by rwa [line, if_pos rfl]) fun v other => by rw [line, if_neg other]

/-- No piece is parted, so the table gains what the product gives to the shared pairs. -/
theorem Loads.Carry.add {loads : Loads} {load : Int} (h : loads.Carry L load)
    (agrees : node.Agrees L) (weight : Nat) {product : Product}
    (known : product.left.Below Q.graph.n ∧ product.right.Below Q.graph.n) :
    (loads.add node weight product).Carry L (load + weight * product.shared L) := by
  obtain ⟨factor, left, right⟩ := product
  obtain ⟨lefts, rights⟩ := known
  induction left generalizing loads load with
  | nil => simpa [Loads.add, Product.shared]
  | cons x left ih =>
    have ⟨first, lefts⟩ := List.forall_mem_cons.1 lefts
    have := ih (h.modify (numbers := right.map fun (v, number) => (node.piece v, number))
      (List.forall_mem_map.2 fun y hy => agrees.piece_lt (rights y hy))
      (weight * factor * x.2) (agrees.piece_lt first)) lefts rights
    simpa only [Loads.add, List.foldl_cons, Product.shared, Numbers.inside, sumOver_map,
      agrees.home_piece, sumOver_cons, Int.mul_add, Int.mul_assoc, Int.add_assoc] using this

/-- The sum of some weighted rows. -/
structure Combination where
  loads : Loads
  room : Int

namespace Combination

/-- The sum of no rows. -/
def zero (n : Nat) : Combination := ⟨.replicate n (.replicate n 0), 0⟩

/-- Adds a row with this weight. -/
def add (node : Node) (all : Combination) (weight : Nat) (row : PairRow) : Combination :=
  ⟨row.products.foldl (Loads.add node weight) all.loads, all.room + weight * row.room⟩

/-- The pairs that share a cluster carry no more than the room. -/
def Holds (all : Combination) (L : Labelling Q) : Prop := ∃ load ≤ all.room, all.loads.Carry L load

/-- An empty table carries nothing. -/
theorem zero_holds : (zero Q.graph.n).Holds L :=
  ⟨0, Int.le_refl _, by simp [zero], by grind [zero],
    sum_eq_zero fun _ _ => sum_eq_zero (by grind [zero, Loads.get])⟩

/-- Rows that hold add up to one that does. -/
theorem Holds.add {all : Combination} (h : all.Holds L) (agrees : node.Agrees L) (weight : Nat)
    {row : PairRow} (holds : row.Holds L) : (all.add node weight row).Holds L := by
  obtain ⟨load, fits, carry⟩ := h
  refine ⟨load + weight * ∑ x ∈ row.products, x.shared L,
    Int.add_le_add fits (Int.mul_le_mul_of_nonneg_left holds.fits (Int.natCast_nonneg _)), ?_⟩
  have known := holds.known
  simp only [Combination.add]
  generalize row.products = products, all.loads = loads at known carry
  clear fits
  induction products generalizing loads load with
  | nil => simpa
  | cons x products ih =>
    rw [List.forall_mem_cons] at known
    simpa [Int.mul_add, Int.add_assoc] using ih _ _ known.2 (carry.add agrees weight known.1)

end Combination

/-- The least that the pairs that share a cluster can carry. Each piece shares one with itself, and
two clusters in use do not. -/
def Loads.least (loads : Loads) (n : Nat) (node : Node) : Int :=
  let parted (u v : Nat) := (node.leader u).any fun a => (node.leader v).any (a != ·)
  ∑ u < n, ∑ v < u, (if parted u v then 0 else min 0 (loads.get u v + loads.get v u))
    + ∑ u < n, loads.get u u

/-- A partition that agrees with the node carries at least that. -/
theorem Loads.Carry.least_le {loads : Loads} {load : Int} (h : loads.Carry L load)
    (agrees : node.Agrees L) : loads.least Q.graph.n node ≤ load := by
  simp only [← h.shared, Labelling.total, least]
  rw [sum_pairs]
  refine Int.add_le_add (sum_le_sum fun u _ => sum_le_sum fun v _ => ?_) (by simp)
  split
  next parted =>
    obtain ⟨a, hu, b, hv, differ⟩ := by simpa only [Option.any_eq_true] using parted
    grind [agrees.same_iff hu hv]
  next => grind

/-- Adds the row that this entry gives. -/
def Combination.addEntry (S : Setting Q) (node : Node) (all : Combination) (entry : Json) :
    Check Combination := do
  let (name, weight :: entries) ← entry.toStep | reject "a row on pairs is malformed"
  return all.add node (← readWeight weight) (← PairRow.read S name entries)

/-- A leaf needs a table of all pairs, which a larger graph could not afford. -/
def mostVertices : Nat := 1000

/-- Checks that the rows take the total cut above what is allowed. -/
def checkPairs (S : Setting Q) (node : Node) (unit rows : Json) : Check Unit := do
  require (Q.graph.n ≤ mostVertices) s!"rows on pairs need at most {mostVertices} vertices"
  require (0 < S.most) "rows on pairs need a cluster"
  let claim := (Combination.zero Q.graph.n).add node (← unit.toNat) (.kept S)
  let all ← (← rows.toArray).toList.foldlM (Combination.addEntry S node) claim
  require (all.room < all.loads.least Q.graph.n node) "its rows on pairs prove too little"

/-- No `pairs` closes a node that a covered partition agrees with. -/
theorem checkPairs_fails {unit rows : Json} (covers : S.Covers L) (agrees : node.Agrees L) :
    checkPairs S node unit rows ≠ .ok () := by
  simp only [checkPairs, ne_eq, bind_eq_ok, require_eq_ok, exists_unit]
  rintro ⟨-, -, unit, -, rows, -, all, added, exceeds⟩
  obtain ⟨load, fits, carry⟩ : all.Holds L := by
    refine foldlM_invariant (·.Holds L) added
      (Combination.zero_holds.add agrees unit (PairRow.kept_holds covers)) fun _ _ _ holds h => ?_
    obtain ⟨_, -, h⟩ := bind_eq_ok.1 h
    split at h <;> simp only [bind_eq_ok, pure_eq_ok, reject_ne_ok] at h
    obtain ⟨weight, -, row, read, rfl⟩ := h
    exact holds.add agrees weight (PairRow.holds_of_read covers read)
  have := carry.least_le agrees
  omega

end PqCheck.Assignments
