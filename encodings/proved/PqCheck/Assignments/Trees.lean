import PqCheck.Assignments.Rows
import Std.Data.HashSet

/-! # The two kinds of row: `tree` and `steiner`

Each row holds for every valid partition that agrees with its node. A row takes time in step with
its tree and the assigned vertices, however large the graph is.
-/

namespace PqCheck.Assignments
variable {Q : Question} {L : Labelling Q} {edges : Array Edge} {node : Node}

/-- An edge of a tree, which leads from the piece nearer to the root to a new one. -/
structure TreeEdge where
  (number upper lower : Nat)

/-- A tree on pieces. Its edges are listed from the last to the first. -/
structure Tree where
  root : Nat
  pieces : Std.HashSet Nat
  edges : List TreeEdge

namespace Tree

/-- Adds the edge whose number is this entry. -/
@[inline] def grow (edges : Array Edge) (node : Node) (tree : Tree) (entry : Json) : Check Tree := do
  let number ← entry.toNat
  let some e := edges[number]? | reject "a tree has an edge that the graph lacks"
  let (a, b) := (node.piece e.u, node.piece e.v)
  match tree.pieces.contains a, tree.pieces.contains b with
  | true, false => return ⟨tree.root, tree.pieces.insert b, ⟨number, a, b⟩ :: tree.edges⟩
  | false, true => return ⟨tree.root, tree.pieces.insert a, ⟨number, b, a⟩ :: tree.edges⟩
  | _, _ => reject "an edge of a tree does not lead from it to a new vertex"

/-- Reads a root and the numbers of the edges. -/
def read (n : Nat) (edges : Array Edge) (node : Node) (root numbers : Json) : Check Tree := do
  let root := node.piece (← root.toIndex n)
  let numbers ← numbers.toArray
  numbers.foldlM (grow edges node) ⟨root, .insert (.emptyWithCapacity numbers.size) root, []⟩

/-- What the rows need to know of a tree, in a partition that parts no piece. -/
structure Fits (tree : Tree) (edges : Array Edge) (L : Labelling Q) : Prop where
  root_lt : tree.root < Q.graph.n
  ends_lt : ∀ e ∈ tree.edges, e.upper < Q.graph.n ∧ e.lower < Q.graph.n
  leaves : ∀ e ∈ tree.edges, ∀ c, (L.home e.upper == c) ≠ (L.home e.lower == c) →
    IsCut edges (L.home · == c) e.number
  /-- The path from the root to a piece on the other side of a set crosses to that side. -/
  crosses : ∀ (X : VertexSet), ∀ v ∈ tree.pieces, X v ≠ X tree.root →
    ∃ e ∈ tree.edges, X e.lower = X v ∧ X e.upper = X tree.root

private theorem Fits.extend {tree : Tree} (h : tree.Fits edges L) (e : TreeEdge)
    (reached : e.upper ∈ tree.pieces) (ends : e.upper < Q.graph.n ∧ e.lower < Q.graph.n)
    (leaves : ∀ c, (L.home e.upper == c) ≠ (L.home e.lower == c) →
      IsCut edges (L.home · == c) e.number) :
    Fits ⟨tree.root, tree.pieces.insert e.lower, e :: tree.edges⟩ edges L := by
  refine ⟨h.root_lt, List.forall_mem_cons.2 ⟨ends, h.ends_lt⟩,
    List.forall_mem_cons.2 ⟨leaves, h.leaves⟩, fun X v => ?_⟩
  have := h.crosses X v
  have := h.crosses X _ reached
  simp only [List.mem_cons, exists_eq_or_imp, Std.HashSet.mem_insert]
  cases _ : X v <;> cases _ : X e.upper <;> grind

theorem fits_of_read {root numbers : Json} {tree : Tree} (agrees : node.Agrees L)
    (ends : ∀ e ∈ edges, e.u < Q.graph.n ∧ e.v < Q.graph.n)
    (h : read Q.graph.n edges node root numbers = .ok tree) : tree.Fits edges L := by
  simp only [read, bind_eq_ok, ← Array.foldlM_toList] at h
  obtain ⟨root, known, numbers, -, h⟩ := h
  refine foldlM_invariant (·.Fits edges L) h
    ⟨agrees.piece_lt (Json.lt_of_toIndex known), nofun, nofun, by simp⟩ fun tree _ _ fits h => ?_
  simp only [grow, bind_eq_ok] at h
  obtain ⟨number, -, h⟩ := h
  split at h <;> try contradiction
  rename_i e found
  obtain ⟨exists_, rfl⟩ := Array.getElem?_eq_some_iff.1 found
  have ends := (ends _ (Array.getElem_mem exists_)).imp agrees.piece_lt agrees.piece_lt
  split at h <;> cases h
  · exact fits.extend ⟨number, node.piece _, node.piece _⟩ ‹_› ends fun c h =>
      ⟨exists_, by simpa [agrees.home_piece] using h⟩
  · exact fits.extend ⟨number, node.piece _, node.piece _⟩ ‹_› ends.symm fun c h =>
      ⟨exists_, by simpa [agrees.home_piece] using h.symm⟩

/-! ## `tree`

Each vertex starts with its weight, and hands it to its leader. Each piece then hands all that it
has up its edge, from the last edge to the first. The root's cluster starts with at most the limit,
and gains only along the edges that leave it.
-/

/-- What the vertices have, where that is not their own weight. -/
abbrev Holdings := Std.HashMap Nat Nat

@[inline] def held (weight : Nat → Nat) (holdings : Holdings) (v : Nat) : Nat :=
  match holdings[v]? with
  | some amount => amount
  | none => weight v

/-- `lower` hands all that it has to `upper`. -/
@[inline] def handUp (weight : Nat → Nat) (holdings : Holdings) (upper lower : Nat) : Holdings :=
  let amount := held weight holdings lower
  let holdings := holdings.insert lower 0
  holdings.insert upper (held weight holdings upper + amount)

/-- Hands the weights up the edges, and lists how much passes each. -/
def gather (weight : Nat → Nat) : List TreeEdge → Holdings → List Term → Holdings × List Term
  | [], holdings, terms => (holdings, terms)
  | e :: rest, holdings, terms =>
    let term := ⟨e.number, held weight holdings e.lower⟩
    gather weight rest (handUp weight holdings e.upper e.lower) (term :: terms)

/-- The row of a tree for a limit on a sum. -/
def sumRow (tree : Tree) (node : Node) (limit : SumLimit Q) : Row :=
  let start := node.assigned.foldr (init := .emptyWithCapacity tree.pieces.size)
    fun v holdings => handUp limit.weight holdings (node.piece v) v
  let (holdings, terms) := gather limit.weight tree.edges start []
  let excess := held limit.weight holdings tree.root - limit.bound
  ⟨excess, terms.map fun t => ⟨t.edge, min t.coefficient excess⟩, [tree.root]⟩

private theorem total_handUp (weight : Nat → Nat) (holdings : Holdings) (c : Nat)
    {upper lower : Nat} (ends : upper < Q.graph.n ∧ lower < Q.graph.n) :
    L.total (held weight (handUp weight holdings upper lower) ·) c
      = L.total (held weight holdings ·) c
        + (if L.home upper = c then held weight holdings lower else 0 : Int)
        - (if L.home lower = c then held weight holdings lower else 0 : Int) := by
  have single {u} (hu : u < Q.graph.n) (x : Int) :
      (if L.home u = c then x else 0) = ∑ v < Q.graph.n, if v = u then
        (if L.home u = c then x else 0) else 0 := by rw [sum_ite_eq, if_pos hu]
  have set (holdings : Holdings) (u x v) :
      held weight (holdings.insert u x) v = if v = u then x else held weight holdings v := by
    grind [held]
  rw [single ends.1, single ends.2]
  simp only [Labelling.total, ← sum_add, ← sum_sub, handUp, set]
  exact sum_congr (by grind)

/-- A cluster gains no more than what passes the edges that leave it. -/
private theorem total_gather_le {tree : Tree} (fits : tree.Fits edges L) (weight : Nat → Nat)
    (c : Nat) {rest : List TreeEdge} (subset : rest ⊆ tree.edges) (holdings : Holdings)
    (terms : List Term) :
    L.total (held weight (gather weight rest holdings terms).1 ·) c
        - supply edges (L.home · == c) (gather weight rest holdings terms).2
      ≤ L.total (held weight holdings ·) c - supply edges (L.home · == c) terms := by
  induction rest generalizing holdings terms with
  | nil => exact Int.le_refl _
  | cons e rest ih =>
    rw [List.cons_subset] at subset
    refine Int.le_trans (ih subset.2 ..) ?_
    have leaves := fits.leaves e subset.1 c
    simp only [total_handUp _ _ _ (fits.ends_lt e subset.1), supply, sumOver_cons]
    generalize L.total _ c = total, sumOver terms _ = supplied
    grind

/-- No coefficient need exceed the demand. -/
private theorem le_supply_capped (X : VertexSet) (cap : Nat) (terms : List Term) :
    min (cap : Int) (supply edges X terms)
      ≤ supply edges X (terms.map fun t => ⟨t.edge, min t.coefficient cap⟩) := by
  suffices _ ∧ 0 ≤ supply edges X (terms.map fun t => ⟨t.edge, min t.coefficient cap⟩) from this.1
  induction terms <;> simp only [supply, List.map, sumOver_nil, sumOver_cons] at * <;> (try split) <;> omega

theorem sumRow_holds {tree : Tree} (agrees : node.Agrees L) (fits : tree.Fits edges L)
    (limit : SumLimit Q) : (tree.sumRow node limit).Holds edges L := by
  suffices rooted : (tree.sumRow node limit).demand
      ≤ supply edges (L.home · == L.home tree.root) (tree.sumRow node limit).terms from
    ⟨Int.le_trans rooted (supply_cluster_le ..), List.forall_mem_singleton.2 rooted⟩
  simp only [sumRow]
  generalize eq : node.assigned.foldr _ _ = start
  have starts : L.total (held limit.weight start ·) (L.home tree.root) ≤ limit.bound := by
    have known := agrees.assigned_lt
    subst eq
    generalize node.assigned = assigned at known
    induction assigned with
    | nil => simpa [held] using limit.holds L _ (L.home_lt _ fits.root_lt)
    | cons v assigned ih =>
      rw [List.forall_mem_cons] at known
      rw [List.foldr_cons, total_handUp _ _ _ ⟨agrees.piece_lt known.1, known.1⟩, agrees.home_piece,
        Int.add_sub_cancel]
      exact ih known.2
  have gains := total_gather_le fits limit.weight (L.home tree.root) (.refl _) start []
  generalize gather limit.weight tree.edges start [] = result at *
  have atRoot : (held limit.weight result.1 tree.root : Int)
      ≤ L.total (held limit.weight result.1 ·) (L.home tree.root) :=
    Int.le_trans (by simp) (le_sum fits.root_lt (by grind))
  have : 0 ≤ supply edges (L.home · == L.home tree.root) result.2 := sumOver_nonneg (by grind)
  have : supply edges (L.home · == L.home tree.root) [] = 0 := sumOver_nil
  exact Int.le_trans (by omega) (le_supply_capped ..)

/-! ## `steiner` -/

/-- The row of a tree that joins clusters in use. -/
def steinerRow (tree : Tree) (node : Node) : Row :=
  let ends := node.leaders.filter tree.pieces.contains
  ⟨ends.length - 1, tree.edges.map (⟨·.number, 1⟩), if ends.length = 2 then ends else []⟩

private theorem one_le_sumOver {α : Type} {xs : List α} {P : α → Prop} [DecidablePred P]
    (h : ∃ x ∈ xs, P x) : 1 ≤ ∑ x ∈ xs, if P x then 1 else 0 := by
  have := List.countP_pos_iff (p := (P ·)) (l := xs) |>.2 (by simpa using h)
  have := sumOver_ite (xs := xs) (P ·) 1
  simp only [decide_eq_true_eq] at this
  omega

theorem steinerRow_holds {tree : Tree} (agrees : node.Agrees L) (fits : tree.Fits edges L) :
    (tree.steinerRow node).Holds edges L := by
  have reached : ∀ l ∈ node.leaders.filter tree.pieces.contains, l ∈ tree.pieces := by simp
  have apart := agrees.apart.sublist ((List.filter_sublist (p := tree.pieces.contains)).map _)
  simp only [steinerRow]
  generalize node.leaders.filter _ = ends at *
  constructor <;> simp only [supply, sumOver_map]
  · -- Each cluster but the root's is entered by a cut edge, and no edge enters two.
    have once (c) : ∑ l ∈ ends, (if L.home l = c then 1 else 0) ≤ 1 := by
      have := sumOver_ite (xs := ends.map L.home) (· == c) 1
      have := List.nodup_iff_count.1 apart c
      simp only [sumOver_map, beq_iff_eq, List.count] at *
      omega
    have entered : ∑ l ∈ ends, (1 - if L.home l = L.home tree.root then 1 else 0) ≤ ∑ l ∈ ends,
        ∑ e ∈ tree.edges, if IsCut edges L.home e.number ∧ L.home l = L.home e.lower then 1 else 0 :=
      sumOver_le_sumOver fun l hl => by
        split
        · exact sumOver_nonneg (by grind)
        · obtain ⟨e, he, _⟩ := fits.crosses (L.home · == L.home l) l (reached l hl) (by grind)
          have ⟨exists_, _⟩ := fits.leaves e he (L.home l) (by grind)
          exact one_le_sumOver ⟨e, he, ⟨exists_, by grind⟩, by grind⟩
    rw [sumOver_sub, sumOver_const, sumOver_comm] at entered
    have := once (L.home tree.root)
    refine Int.le_trans (by omega) (Int.le_trans entered (sumOver_le_sumOver fun e _ => ?_))
    split <;> simp [*]
  · -- One of two clusters lies on the other side of each from the root.
    intro l hl
    split at hl <;> try contradiction
    match ends with | [a, b] => ?_
    have ⟨v, hv, other⟩ : ∃ v ∈ [a, b], (L.home v == L.home l) ≠ (L.home tree.root == L.home l) := by
      simp at hl apart ⊢; grind
    obtain ⟨e, he, _⟩ := fits.crosses (L.home · == L.home l) v (reached v hv) other
    exact one_le_sumOver ⟨e, he, fits.leaves e he _ (by grind)⟩

end Tree
end PqCheck.Assignments
