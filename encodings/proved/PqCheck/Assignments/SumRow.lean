import PqCheck.Assignments.Trees

/-! # The row `tree`

Each vertex starts with its weight, and hands it to its leader. Each piece then hands all that it
has up its edge, from the last edge to the first. The root's cluster starts with at most the limit,
and gains only along the edges that leave it. A row takes time in step with its tree and the
assigned vertices, however large the graph is.
-/

namespace PqCheck.Assignments.Tree
variable {Q : Question} {L : Labelling Q} {edges : Array Edge} {node : Node}

/-- What the vertices have, where that is not their own weight. -/
abbrev Holdings := Std.HashMap Nat Nat

/-- What `v` has. -/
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

/-- The cluster of `upper` gains what that of `lower` loses. -/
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
  induction terms <;> simp only [supply, List.map, sumOver_nil, sumOver_cons] at *
  · omega
  · split <;> omega

/-- All that reaches the root beyond the limit has passed an edge that leaves its cluster. -/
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

end PqCheck.Assignments.Tree
