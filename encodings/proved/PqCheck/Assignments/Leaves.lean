import PqCheck.Assignments.Rows
import PqCheck.Assignments.Setting
import PqCheck.Solutions

/-! # The leaves `exceeded`, `short`, `total` and `cut`

Each shows that no partition that the setting covers agrees with its node.
-/

namespace PqCheck.Assignments
variable {Q : Question} {S : Setting Q} {L : Labelling Q} {node : Node} {rows : Array Row}

/-! ## `exceeded` -/

/-- Whether the piece of `v` breaks a limit or a group apart. -/
def isExceeded (S : Setting Q) (node : Node) (v : Nat) : Bool :=
  let inside u := u < Q.graph.n && node.piece u == node.piece v
  let members := (List.range Q.graph.n).filter inside
  Q.allLimits.any (fun x => !Solutions.isWithin S.adjacency members inside x.bound x.measure)
    || Q.apart.any fun group => let held := group.filter inside; held.any fun u => held.any (u != ·)

/-- The limits are monotone, so no further vertex mends a piece. -/
theorem not_isExceeded (agrees : node.Agrees L) {v : Nat} (hv : v < Q.graph.n) :
    ¬ isExceeded S node v := by
  simp only [isExceeded]
  generalize eq : (fun u => u < Q.graph.n && node.piece u == node.piece v) = inside
  have shares (u) (h : inside u) : L.home u == L.home v := by
    grind [agrees.home_piece u, agrees.home_piece v]
  have listed : Solutions.Lists Q.graph ((List.range Q.graph.n).filter inside) inside :=
    ⟨List.nodup_range.filter _, by grind, funext (by grind [setOf])⟩
  have limits (x) (hx : x ∈ Q.allLimits) := (Solutions.isWithin_iff (A := S.adjacency) listed).2
    ((L.limits (L.home_lt v hv) x hx).mono (p' := x.bound) fun u _ => shares u)
  have apart := (L.isCluster _ (L.home_lt v hv)).apart
  simp only [Bool.or_eq_true, List.any_eq_true, List.mem_filter]
  rintro (⟨x, hx, over⟩ | ⟨group, hg, a, ha, b, hb, differ⟩)
  · simp [limits x hx] at over
  · simp [apart group hg a ha.1 b hb.1 (shares a ha.2) (shares b hb.2)] at differ

/-! ## `short` -/

/-- Whether the clusters lack the vertices to fill them, or the room for all vertices. -/
def isShort (S : Setting Q) (node : Node) : Bool :=
  let (n, fewest) := (Q.graph.n, Q.k.getD 0)
  let free := (List.range n).filter (node.leader · = none)
  let surplus (l : Nat) := max 0 (Q.graph.total Q.size (node.piece · == l) - Q.minSize)
  (node.leaders ++ free).length < fewest
    ∨ ∑ v < n, Q.size v
      < (max fewest node.leaders.length : Nat) * Q.minSize + ∑ l ∈ node.leaders, surplus l
    ∨ S.most < max fewest (min 1 n)
    ∨ S.sums.any fun limit => S.most * limit.bound < ∑ v < n, limit.weight v

/-- Each cluster holds a leader or a free vertex. -/
private theorem count_le_pieces (agrees : node.Agrees L) :
    L.count ≤ (node.leaders ++ (List.range Q.graph.n).filter (node.leader · = none)).length := by
  rw [← List.length_map L.home, ← List.length_range (n := L.count)]
  refine List.nodup_range.length_le_of_subset fun c hc => ?_
  obtain ⟨v, hv, rfl⟩ := L.nonempty c (List.mem_range.1 hc)
  cases found : node.leader v with
  | none => exact List.mem_map_of_mem (by simp [*])
  | some l => exact List.mem_map.2 ⟨l, by simp [agrees.together found]⟩

/-- The clusters are disjoint, are not empty, and cover the graph. -/
theorem not_isShort (covers : S.Covers L) (agrees : node.Agrees L) : ¬ isShort S node := by
  have := L.fewest
  have := covers.most
  simp only [isShort, decide_eq_true_eq, List.any_eq_true, not_or, not_exists, not_and, Int.not_lt]
  refine ⟨by have := count_le_pieces agrees; omega, ?_, by have := L.home_lt 0; omega, ?_⟩
  · have surplus := L.sum_surplus ▸ agrees.sum_leaders_le fun _ => L.surplus_nonneg
    have least := Int.mul_le_mul_of_nonneg_right
      (Int.ofNat_le.2 (Nat.max_le.2 ⟨L.fewest, agrees.leaders_le⟩)) (Int.natCast_nonneg Q.minSize)
    refine Int.le_trans (Int.add_le_add least (Int.le_trans (sumOver_le_sumOver ?_) surplus))
      (by omega)
    intro l hl
    have := L.surplus_nonneg (L.home_lt l (agrees.leaders_lt l hl))
    have : Q.graph.total Q.size (node.piece · == l) ≤ L.total (Q.size ·) (L.home l) :=
      sum_le_sum fun v _ => by grind [agrees.home_piece v]
    omega
  · intro limit _
    rw [← L.sum_total]
    refine Int.le_trans (sum_le_sum (limit.holds L)) ?_
    rw [sum_const]
    exact Int.mul_le_mul_of_nonneg_right covers.most (Int.natCast_nonneg _)

/-! ## `total` and `cut` -/

/-- Reads the numbers of some of the node's rows, and a weight for each. -/
def readWeighted (rows : Array Row) (numbers weights : Json) : Check (List (Row × Nat)) := do
  let used ← numbers.toList fun entry => do
    let some row := rows[← entry.toNat]? | reject "it uses a row that does not hold at its node"
    return row
  let weights ← weights.toList readWeight
  require (used.length = weights.length) "each row needs one weight"
  return used.zip weights

/-- A leaf uses only its node's rows. -/
private theorem mem_of_readWeighted {numbers weights : Json} {weighted : List (Row × Nat)}
    (h : readWeighted rows numbers weights = .ok weighted) : ∀ x ∈ weighted, x.1 ∈ rows := by
  simp only [readWeighted, bind_eq_ok, pure_eq_ok] at h
  obtain ⟨used, read, weights, -, -, -, rfl⟩ := h
  refine fun x hx => Json.forall_of_toList (P := (· ∈ rows)) (fun h => ?_) read _
    (List.of_mem_zip hx).1
  obtain ⟨_, -, h⟩ := bind_eq_ok.1 h
  split at h <;> cases h
  exact Array.mem_of_getElem? ‹_›

/-- Checks that the rows take the total cut above what is allowed. -/
def checkTotal (S : Setting Q) (node : Node) (rows : Array Row) (unit numbers weights : Json) :
    Check Unit := do
  let unit ← readUnit unit
  let weighted ← readWeighted rows numbers weights
  require (unit * S.allowed < node.bound S.edges (· != ·) unit weighted) "its rows prove too little"

/-- No `total` closes a node that a covered partition agrees with. -/
theorem checkTotal_fails {unit numbers weights : Json} (covers : S.Covers L)
    (agrees : node.Agrees L) (hold : ∀ row ∈ rows, row.Holds S.edges L) :
    checkTotal S node rows unit numbers weights ≠ .ok () := by
  simp only [checkTotal, ne_eq, bind_eq_ok, require_eq_ok]
  rintro ⟨unit, -, weighted, read, exceeds⟩
  have := agrees.bound_le unit fun x hx => hold _ (mem_of_readWeighted read x hx)
  have := Int.mul_le_mul_of_nonneg_left covers.allowed (Int.natCast_nonneg unit)
  omega

/-- Checks that the rows take the cut of one cluster above q. -/
def checkCut (S : Setting Q) (node : Node) (rows : Array Row)
    (cluster unit numbers weights : Json) : Check Unit := do
  let some l := node.leaders[← cluster.toNat]? | reject "it bounds a cluster that is not in use"
  let unit ← readUnit unit
  let weighted ← readWeighted rows numbers weights
  require (∀ x ∈ weighted, ∃ root ∈ x.1.roots, node.piece root = l)
    "a row does not start from the cluster whose cut it bounds"
  require (unit * S.q < node.bound S.edges (fun a b => (a == l) != (b == l)) unit weighted)
    "its rows do not take a cluster's cut above q"

/-- No `cut` closes a node that a covered partition agrees with. -/
theorem checkCut_fails {cluster unit numbers weights : Json} (covers : S.Covers L)
    (agrees : node.Agrees L) (hold : ∀ row ∈ rows, row.Holds S.edges L) :
    checkCut S node rows cluster unit numbers weights ≠ .ok () := by
  intro h
  obtain ⟨_, -, h⟩ := bind_eq_ok.1 h
  split at h <;> simp only [bind_eq_ok, require_eq_ok, exists_unit, reject_ne_ok] at h
  next l found =>
  obtain ⟨unit, -, weighted, read, rooted, exceeds⟩ := h
  have leads := List.mem_of_getElem? found
  have member {v a} (h : node.leader v = some a) : (L.home v == L.home l) = (a == l) := by
    grind [agrees.together h, agrees.home_inj (agrees.together h).1 leads]
  have within := covers.q _ (L.home_lt l (agrees.leaders_lt l leads))
  refine Int.not_le.2 exceeds (Int.le_trans (Node.bound_le unit (fun x hx => ?_) fun hu hv => ?_)
    (Int.mul_le_mul_of_nonneg_left within (Int.natCast_nonneg unit)))
  · obtain ⟨root, hr, rfl⟩ := rooted x hx
    exact agrees.home_piece root ▸ (hold _ (mem_of_readWeighted read x hx)).rooted root hr
  · rw [member hu, member hv, bne_iff_ne]

end PqCheck.Assignments
