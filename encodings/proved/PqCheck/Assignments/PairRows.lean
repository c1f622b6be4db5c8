import PqCheck.Assignments.Rows
import PqCheck.Assignments.Setting
import PqCheck.Counting.Members

/-! # Rows on pairs

A row says that the coefficients of the ordered pairs that share a cluster add up to at most its
*room*. Each of the five kinds holds for every partition that the setting covers, at any node.
-/

namespace PqCheck.Assignments
variable {Q : Question} {S : Setting Q} {L : Labelling Q} {n : Nat}

/-- Vertices with numbers. Those of one vertex add up. -/
abbrev Numbers := List (Nat × Int)

/-- A number for each vertex. -/
def Numbers.all (n : Nat) (f : Nat → Int) : Numbers := (List.range n).map fun v => (v, f v)

/-- The numbers are on vertices of the graph. -/
def Numbers.Below (numbers : Numbers) (n : Nat) : Prop := ∀ x ∈ numbers, x.1 < n

/-- The sum of the numbers in cluster `c`. -/
def Numbers.inside (numbers : Numbers) (L : Labelling Q) (c : Nat) : Int :=
  ∑ x ∈ numbers, if L.home x.1 = c then x.2 else 0

namespace Numbers

/-- They are on vertices of the graph. -/
theorem all_below (f : Nat → Int) : (all n f).Below n := by simp [all, Below]

/-- Each member of the cluster counts once. -/
theorem inside_all (f : Nat → Int) (c : Nat) : (all Q.graph.n f).inside L c = L.total f c := by
  simp [all, inside, Labelling.total]

/-- A sum over the vertices may be taken cluster by cluster. -/
theorem sum_by_cluster {numbers : Numbers} (known : numbers.Below Q.graph.n) (f : Nat → Int) :
    ∑ x ∈ numbers, x.2 * f (L.home x.1) = ∑ c < L.count, f c * numbers.inside L c := by
  simp only [inside, mul_sumOver, ← sumOver_sum]
  refine sumOver_congr fun x hx => ?_
  rw [sum_eq_add_others (L.home_lt _ (known x hx)), sum_eq_zero (by grind)]
  simp [Int.mul_comm]

end Numbers

/-- It gives the pair (u, v) the factor, times u's number on the left, times v's on the right. -/
structure Product where
  factor : Int
  (left right : Numbers)

/-- What it gives to the pairs that share a cluster. -/
def Product.shared (product : Product) (L : Labelling Q) : Int :=
  product.factor * ∑ x ∈ product.left, x.2 * product.right.inside L (L.home x.1)

/-- Its coefficients are a sum of products. -/
structure PairRow where
  products : List Product
  room : Int

namespace PairRow

/-- The partition does what the row says. -/
structure Holds (row : PairRow) (L : Labelling Q) : Prop where
  known : ∀ x ∈ row.products, x.left.Below Q.graph.n ∧ x.right.Below Q.graph.n
  fits : ∑ x ∈ row.products, x.shared L ≤ row.room

/-- Each cluster adds up its numbers. The squares are least if those sums are even. -/
def square (most : Int) (numbers : Numbers) : PairRow :=
  let total := ∑ x ∈ numbers, x.2
  let (each, rest) := (total / most, total % most)
  ⟨[⟨-1, numbers, numbers⟩], -(rest * (each + 1) ^ 2 + (most - rest) * each ^ 2)⟩

/-- Two integers in a row never have opposite signs. -/
private theorem mul_succ_nonneg (a : Int) : 0 ≤ a * (a + 1) := by
  by_cases 0 ≤ a
  · exact Int.mul_nonneg ‹_› (by omega)
  · exact Int.mul_nonneg_of_nonpos_of_nonpos (by omega) (by omega)

/-- No square of an integer lies below the line through the squares of `each` and `each + 1`. -/
theorem square_holds {numbers : Numbers} (covers : S.Covers L) (known : numbers.Below Q.graph.n) :
    (square S.most numbers).Holds L := by
  refine ⟨by simpa [square], ?_⟩
  have total := Numbers.sum_by_cluster (L := L) known fun _ => 1
  simp only [Int.mul_one, Int.one_mul] at total
  simp only [square, Product.shared, sumOver_cons, sumOver_nil, Numbers.sum_by_cluster known, total,
    Int.emod_def]
  generalize (∑ c < L.count, numbers.inside L c) / S.most = each
  have line : ∑ c < L.count, ((2 * each + 1) * numbers.inside L c - each * (each + 1))
      ≤ ∑ c < L.count, numbers.inside L c * numbers.inside L c :=
    sum_le_sum fun c _ => by grind [mul_succ_nonneg (each - numbers.inside L c)]
  rw [sum_sub, ← mul_sum, sum_const] at line
  have := Int.mul_le_mul_of_nonneg_right covers.most (mul_succ_nonneg each)
  generalize sum L.count _ = a, sum L.count _ = b at line ⊢
  grind

/-- The cluster of `v` is within the limit. -/
def sum (limit : SumLimit Q) (v : Nat) : PairRow :=
  ⟨[⟨1, [(v, 1)], .all Q.graph.n (limit.weight ·)⟩], limit.bound⟩

/-- The row `sum` holds. -/
theorem sum_holds (limit : SumLimit Q) {v : Nat} (hv : v < Q.graph.n) : (sum limit v).Holds L :=
  ⟨List.forall_mem_singleton.2 ⟨List.forall_mem_singleton.2 hv, Numbers.all_below _⟩,
    by simpa [sum, Product.shared, Numbers.inside_all] using limit.holds L _ (L.home_lt v hv)⟩

/-- The squares of the clusters' sums are largest if all but one of them are full. -/
def fullest (limit : SumLimit Q) : PairRow :=
  let weights := Numbers.all Q.graph.n (limit.weight ·)
  let total := ∑ v < Q.graph.n, limit.weight v
  let capacity : Int := max 1 limit.bound
  ⟨[⟨1, weights, weights⟩], total / capacity * limit.bound ^ 2 + (total % capacity) ^ 2⟩

/-- Pouring the parts into full ones and a rest never lowers the squares. -/
private theorem exists_full {count : Nat} {bound : Int} {part : Nat → Int}
    (within : ∀ c < count, 0 ≤ part c ∧ part c ≤ bound) :
    ∃ full rest, (rest + max 1 bound * full = ∑ c < count, part c ∧ 0 ≤ rest ∧ rest < max 1 bound)
      ∧ ∑ c < count, part c * part c ≤ full * bound ^ 2 + rest ^ 2 := by
  induction count with
  | zero => exact ⟨0, 0, by simp; omega⟩
  | succ c ih =>
    obtain ⟨full, rest, ⟨total, nonneg, less⟩, squares⟩ := ih (by grind)
    have last := within c (by omega)
    simp only [sum_succ]
    generalize PqCheck.sum c _ = a, PqCheck.sum c _ = b at total squares ⊢
    by_cases rest + part c < max 1 bound
    · have := Int.mul_nonneg nonneg last.1
      exact ⟨full, rest + part c, by omega, by grind⟩
    · have := Int.mul_nonneg (a := bound - rest) (b := bound - part c) (by omega) (by omega)
      have : max 1 bound = bound := by omega
      exact ⟨full + 1, rest + part c - bound, by grind, by grind⟩

/-- The row `fullest` holds. -/
theorem fullest_holds (limit : SumLimit Q) : (fullest limit).Holds L := by
  refine ⟨by simp [fullest, Numbers.all_below], ?_⟩
  obtain ⟨full, rest, total, squares⟩ := exists_full (part := L.total (limit.weight ·))
    fun c hc => ⟨sum_nonneg (by grind), limit.holds L c hc⟩
  rw [L.sum_total, ← Int.ediv_emod_unique (by omega)] at total
  simp only [fullest, Product.shared, sumOver_cons, sumOver_nil,
    Numbers.sum_by_cluster (Numbers.all_below _)]
  simpa [Numbers.inside_all, total] using squares

/-- It gives 1 to each pair of `v` and a vertex that `v` misses. -/
def missed (A : Adjacency Q.graph) (v : Nat) : Product :=
  ⟨1, [(v, 1)], (v, -1) :: (A.row v).map (·.head, -1) ++ Numbers.all Q.graph.n fun _ => 1⟩

/-- It names only vertices of the graph. -/
private theorem missed_below (A : Adjacency Q.graph) {v : Nat} (hv : v < Q.graph.n) :
    (missed A v).left.Below Q.graph.n ∧ (missed A v).right.Below Q.graph.n :=
  ⟨List.forall_mem_singleton.2 hv, List.forall_mem_append.2 ⟨List.forall_mem_cons.2
    ⟨hv, List.forall_mem_map.2 fun _ => (A.isRow_row v).head_lt⟩, Numbers.all_below _⟩⟩

/-- A vertex misses all of its cluster but itself and its neighbours. -/
private theorem shared_missed (A : Adjacency Q.graph) {v : Nat} (hv : v < Q.graph.n) :
    (missed A v).shared L = Q.graph.misses (L.home · == L.home v) v := by
  simp only [missed, Product.shared, Numbers.inside, Numbers.all, sumOver_cons, sumOver_nil,
    sumOver_append, sumOver_map, sumOver_range, Int.one_mul, Int.add_zero, if_true]
  rw [(A.isRow_row v).sum_eq fun u _ => if L.home u = L.home v then -1 else 0, Int.add_assoc,
    ← sum_add, sum_eq_add_others hv, ← Int.add_assoc]
  simpa [Graph.misses] using sum_congr (by grind)

/-- The cluster of `v` holds few of its non-neighbours. -/
def misses (A : Adjacency Q.graph) (bound v : Nat) : PairRow := ⟨[missed A v], bound⟩

/-- Either measure is at least what one member misses. -/
theorem misses_holds (A : Adjacency Q.graph) {limit : Limit} (asked : limit ∈ Q.allLimits)
    (counts : limit.measure matches .nonedge | .nondeg) {v : Nat} (hv : v < Q.graph.n) :
    (misses A limit.bound v).Holds L := by
  refine ⟨List.forall_mem_singleton.2 (missed_below A hv), ?_⟩
  have within := L.limits (L.home_lt v hv) limit asked
  simp only [misses, sumOver_cons, sumOver_nil, Int.add_zero, shared_missed A hv]
  obtain ⟨_ | _ | _, bound⟩ := limit
  · contradiction
  · exact Int.le_trans (Counting.misses_le_nonedges hv (beq_self_eq_true _)) within
  · exact within v hv (beq_self_eq_true _)

/-- Each cluster holds few non-adjacent pairs, and each of those counts from both ends. -/
def nonedges (S : Setting Q) (bound : Nat) : PairRow :=
  ⟨(List.range Q.graph.n).map (missed S.adjacency), S.most * (2 * bound)⟩

/-- The row `nonedges` holds. -/
theorem nonedges_holds (covers : S.Covers L) {limit : Limit} (asked : limit ∈ Q.allLimits)
    (counts : limit.measure matches .nonedge) : (nonedges S limit.bound).Holds L := by
  refine ⟨List.forall_mem_map.2 fun v hv => missed_below _ (List.mem_range.1 hv), ?_⟩
  obtain ⟨_ | _ | _, bound⟩ := limit <;> try contradiction
  simp only [nonedges, sumOver_map, sumOver_range]
  refine Int.le_trans ?_ (Int.mul_le_mul_of_nonneg_right covers.most (by omega))
  rw [sum_congr fun _ => shared_missed _, ← L.sum_total, ← sum_const]
  refine sum_le_sum fun c hc => Int.le_trans ?_
    (Int.mul_le_mul_of_nonneg_left (L.limits hc _ asked) (by omega))
  rw [Graph.two_mul_nonedges]
  exact sum_le_sum fun v _ => by split <;> simp [*]

/-- The claim itself, as a row: the clusters keep all of the weight but what is allowed. -/
def kept (S : Setting Q) : PairRow :=
  ⟨S.edges.toList.map fun e => ⟨-e.weight, [(e.u, 1)], [(e.v, 1)]⟩,
    S.allowed - ∑ e ∈ S.edges.toList, e.weight⟩

/-- An edge is kept unless it is cut. -/
theorem kept_holds (covers : S.Covers L) : (kept S).Holds L := by
  refine ⟨List.forall_mem_map.2 fun e he => ?_, ?_⟩
  · simpa [Numbers.Below] using covers.ends_lt e (Array.mem_toList_iff.1 he)
  · refine Int.le_trans ?_ (Int.sub_le_sub_right covers.allowed _)
    simp only [kept, cutWeight, ← sumOver_sub, sumOver_map]
    exact sumOver_le_sumOver fun e _ => by simp [Product.shared, Numbers.inside]; grind

/-- The limit with the least bound, of those whose measure passes the test. -/
def tightest (Q : Question) (test : Measure → Bool) : Check Limit :=
  match (Q.allLimits.mergeSort (·.bound ≤ ·.bound)).find? (test ·.measure) with
  | some limit => pure limit
  | none => reject "a row counts missing edges, which the question does not limit"

/-- The question has that limit. -/
private theorem of_tightest {test : Measure → Bool} {limit : Limit}
    (h : tightest Q test = .ok limit) : limit ∈ Q.allLimits ∧ test limit.measure := by
  unfold tightest at h
  split at h <;> cases h
  next found =>
  exact ⟨List.mem_mergeSort.1 (List.mem_of_find?_eq_some found), (List.find?_some found :)⟩

/-- Reads a row from its name, and the entries after its weight. -/
def read (S : Setting Q) : String → List Json → Check PairRow
  | "square", [vertices, numbers] => do
    let vertices ← vertices.toList (·.toIndex Q.graph.n)
    let numbers ← numbers.toList (·.toInt)
    require (numbers.length = vertices.length) "a square needs an integer for each of its vertices"
    require (vertices.length ≤ Q.graph.n) "a row has too many vertices"
    return square S.most (vertices.zip numbers)
  | "sum", [name, v] => return sum (← SumLimit.read S.sums name) (← v.toIndex Q.graph.n)
  | "fullest", [name] => return fullest (← SumLimit.read S.sums name)
  | "misses", [v] => do
    let limit ← tightest Q (· matches .nonedge | .nondeg)
    return misses S.adjacency limit.bound (← v.toIndex Q.graph.n)
  | "nonedges", [] => return nonedges S (← tightest Q (· matches .nonedge)).bound
  | _, _ => reject "a row on pairs is malformed"

/-- Every row that can be read holds. -/
theorem holds_of_read {name : String} {entries : List Json} {row : PairRow} (covers : S.Covers L)
    (h : read S name entries = .ok row) : row.Holds L := by
  unfold read at h
  split at h <;> simp only [bind_eq_ok, pure_eq_ok, reject_ne_ok] at h
  · obtain ⟨vertices, known, numbers, -, -, -, -, -, rfl⟩ := h
    exact square_holds covers fun x hx =>
      Json.forall_of_toList Json.lt_of_toIndex known _ (List.of_mem_zip hx).1
  · obtain ⟨limit, -, v, known, rfl⟩ := h
    exact sum_holds limit (Json.lt_of_toIndex known)
  · obtain ⟨limit, -, rfl⟩ := h
    exact fullest_holds limit
  · obtain ⟨limit, found, v, known, rfl⟩ := h
    exact misses_holds _ (of_tightest found).1 (of_tightest found).2 (Json.lt_of_toIndex known)
  · obtain ⟨limit, found, rfl⟩ := h
    exact nonedges_holds covers (of_tightest found).1 (of_tightest found).2

end PairRow
end PqCheck.Assignments
