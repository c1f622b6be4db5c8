import PqCheck.Basic.Clusters
import PqCheck.Search.Counting
import PqCheck.Search.Table

/-! # The question that a search proof refutes

The rules see a graph in which each link is a heavy edge. No cluster separates a link, so its cut is
the same there, and further edges only lower a measure. Only the test of the limits counts true
neighbours.
-/

namespace PqCheck.Search

/-- A limit on a sum, with a weight that no vertex is below. -/
structure SumLimit where
  weight : Nat → Nat
  (bound lightest : Nat)

/-- Is there a cluster around the root? The fields after `q` only speed the rules up. -/
structure Problem where
  /-- The graph has the `plain` edges and the `links`. -/
  (graph plain links : Graph)
  plain_n : plain.n = graph.n
  links_n : links.n = graph.n
  weight_eq_add : ∀ u v, graph.weight u v = plain.weight u v + links.weight u v
  limits : List Limit
  /-- The numbers of the groups apart that hold each vertex. -/
  groups : Table (List Nat)
  (root q : Nat)
  /-- The limit on misses that the rules count by. -/
  leading : Option Limit
  leading_mem : ∀ limit ∈ leading, limit ∈ limits
  sums : List SumLimit
  sums_mem : ∀ s ∈ sums, (∃ name, ⟨.sum name s.weight, s.bound⟩ ∈ limits)
    ∧ ∀ v < graph.n, s.lightest ≤ s.weight v
  adjacency : Adjacency graph
  linksAt : Adjacency links
  degrees : Memo fun u => ∑ a ∈ (adjacency.row u), a.weight
  weights : Memo fun u => Table.empty.spread (adjacency.row u) id
  mostNeighbours : Nat
  length_le : ∀ u < graph.n, (adjacency.row u).length ≤ mostNeighbours

namespace Problem
variable (P : Problem) {X Y : VertexSet} {u v : Nat}

/-- The edges at `u`, from the heaviest. -/
@[inline] def row (u : Nat) : List Arc := P.adjacency.row u

/-- The rows are those of the graph. -/
theorem isRow (u : Nat) : P.graph.IsRow u (P.row u) := P.adjacency.isRow_row u

/-- deg(u), looked up. -/
def degree (u : Nat) : Int := P.degrees.get u

/-- The degrees are those of the graph. -/
@[simp] theorem degree_eq (u : Nat) : P.degree u = P.graph.degree u := by
  simp [degree, (P.isRow u).degree_eq, row]

/-- w(u, v), looked up in O(log n) time. -/
def weight (u v : Nat) : Nat := (P.weights.get u).get v

/-- The weights are those of the graph. -/
@[simp] theorem weight_eq (u v : Nat) : P.weight u v = P.graph.weight u v := by
  rw [weight, Memo.get_eq, Table.get_spread (P.adjacency.isRow_row u)]
  simp +contextual [Table.get]

/-- How many neighbours of `u` are in the set. -/
@[inline] def neighbours (u : Nat) (X : VertexSet) : Int := (P.row u).countP (X ·.head)

/-- The neighbours in a set, as a sum over all vertices. -/
theorem neighbours_eq (u : Nat) (X : VertexSet) :
    P.neighbours u X = ∑ v < P.graph.n, if X v ∧ P.graph.weight u v ≠ 0 then 1 else 0 := by
  rw [neighbours, ← Int.mul_one (Nat.cast _), ← sumOver_ite,
    (P.isRow u).sum_eq fun v _ => if X v then 1 else 0]
  termwise v; grind

/-- Each other vertex of a set is a neighbour or is missed. -/
theorem misses_eq (hu : u < P.graph.n) (X : VertexSet) :
    P.graph.misses X u = P.graph.card X - P.neighbours u X - if X u then 1 else 0 := by
  rw [sum_single hu (if X u then 1 else 0), neighbours_eq, Graph.misses, Graph.card]
  termwise v; grind [Graph.weight_self]

/-- Whether a group apart holds both vertices. -/
def areApart (u v : Nat) : Bool := (P.groups.get u).any fun group => group ∈ P.groups.get v

/-- A set around the root that meets the limits, the groups apart and q. -/
structure IsValid (X : VertexSet) : Prop where
  inside : ∀ v, X v → v < P.graph.n
  root : X P.root
  limits : ∀ limit ∈ P.limits, limit.Holds P.plain X
  apart : ∀ u v, X u → X v → P.areApart u v → u = v
  cut : P.graph.cut X ≤ P.q

/-- A valid set of fewest vertices. No rule needs it to have the least cut too. -/
structure IsTight (X : VertexSet) : Prop extends P.IsValid X where
  fewest : ∀ Y, P.IsValid Y → P.graph.card X ≤ P.graph.card Y

variable {P}

/-- If any set is valid, some set is tight. -/
theorem IsValid.exists_tight (h : P.IsValid X) : ∃ Y, P.IsTight Y := by
  induction size : (P.graph.card X).toNat using Nat.strongRecOn generalizing X with | _ _ ih
  by_cases smaller : ∃ Y, P.IsValid Y ∧ P.graph.card Y < P.graph.card X
  · obtain ⟨Y, valid, _⟩ := smaller
    exact ih _ (by have := card_nonneg P.graph Y; omega) valid rfl
  · exact ⟨X, h, by grind⟩

/-- Each limit also holds where links count as edges. -/
theorem IsValid.holds (h : P.IsValid X) {μ : Measure} {p : Nat} (mem : ⟨μ, p⟩ ∈ P.limits) :
    μ.AtMost P.graph X p := by
  have holds := h.limits _ mem
  cases μ <;> simp only [Limit.Holds, Measure.AtMost, Graph.total, Graph.nonedges, Graph.misses,
    P.plain_n] at holds ⊢
  · exact holds
  · refine Int.le_trans ?_ holds
    termwise u; termwise v; grind [P.weight_eq_add u v]
  · refine fun u hu member => Int.le_trans ?_ (holds u hu member)
    termwise v; grind [P.weight_eq_add u v]

/-- A member of a tight set, but for the root, has more than half its degree inside. Otherwise it
could leave. -/
theorem IsTight.degree_lt (h : P.IsTight X) (member : X u) (other : u ≠ P.root) :
    P.graph.degree u < 2 * P.graph.weightTo u X := by
  let Y : VertexSet := fun v => X v && v != u
  have hu := h.inside u member
  have fewer : P.graph.card X = P.graph.card Y + 1 := card_without _ hu member
  have cut : P.graph.cut Y + P.graph.degree u = P.graph.cut X + 2 * P.graph.weightTo u X := by
    have lost (v : Nat) : P.graph.weightTo v X = P.graph.weightTo v Y + P.graph.weight u v := by
      rw [sum_single hu (P.graph.weight u v), Graph.weightTo, Graph.weightTo]
      termwise t; grind [P.graph.weight_comm u v]
    rw [Int.two_mul, Graph.cut_eq_sum_members, Graph.cut_eq_sum_members,
      sum_single hu (P.graph.degree u)]
    conv => rhs; rhs; congr; rw [sum_single hu (P.graph.weightTo u X)]; rfl; rw [Graph.weightTo]
    termwise v; grind [lost v, Graph.weight_self]
  refine Int.not_le.1 fun weak => ?_
  have := h.fewest Y {
    inside := fun v _ => h.inside v (by grind)
    root := by grind [h.root]
    limits := fun limit mem => Measure.AtMost.mono (h.limits limit mem) fun _ => by grind
    apart := fun a b => by grind [h.apart a b]
    cut := by have := h.cut; omega }
  omega

end Problem
end PqCheck.Search
