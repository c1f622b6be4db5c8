import PqCheck.Basic.Checking
import PqCheck.Basic.Partitions

/-! # A partition as a label for each vertex, and the limits on its sums -/

namespace PqCheck.Assignments
variable {Q : Question}

/-- A valid partition into `count` clusters, given by the number of each vertex's cluster. -/
structure Labelling (Q : Question) where
  count : Nat
  home : Nat → Nat
  home_lt : ∀ v < Q.graph.n, home v < count
  nonempty : ∀ c < count, ∃ v < Q.graph.n, home v = c
  isCluster : ∀ c < count, Q.IsCluster (home · == c)
  fewest : Q.k.getD 0 ≤ count
  minSize : ∀ c < count, Q.minSize ≤ Q.graph.total Q.size (home · == c)

/-- The weight of the edges whose ends have different labels. -/
def crossing {α : Type} [DecidableEq α] (G : Graph) (label : Nat → α) : Int :=
  ∑ u < G.n, ∑ v < u, if label u = label v then 0 else G.weight u v

/-- A set labels each vertex by whether it is a member. -/
theorem cut_eq_crossing (G : Graph) (X : VertexSet) : G.cut X = crossing G X := by
  simp [Graph.cut_eq_pairs, crossing]

/-- Every partition has a labelling with its number of clusters and its total cut. -/
theorem exists_labelling {P : List VertexSet} (wellFormed : Q.WellFormed) (h : Q.IsPartition P) :
    ∃ L : Labelling Q, L.count = P.length ∧ crossing Q.graph L.home = Q.graph.totalCut P := by
  have same {c} (hc : c < P.length) : ∀ v < Q.graph.n, P[c] v = (home P v == c) :=
    fun v hv => by grind [h.partitions.getElem_iff hv hc]
  refine ⟨⟨P.length, home P, fun _ => h.partitions.home_lt, fun c hc => ?_, fun c hc => ?_, ?_,
    fun c hc => ?_⟩, rfl, h.partitions.totalCut_eq_homes.symm⟩
  · grind [h.nonempty _ (List.getElem_mem hc), same hc]
  · exact (h.clusters _ (List.getElem_mem hc)).congr wellFormed (same hc)
  · cases hk : Q.k <;> simp [h.k _, hk]
  · exact Int.le_trans (h.minSize _ (List.getElem_mem hc))
      (Q.graph.total_mono (fun v hv => by simp [same hc v hv]) _)

namespace Labelling
variable (L : Labelling Q) {c : Nat}

/-- The sum of `f` over cluster `c`. -/
def total (f : Nat → Int) (c : Nat) : Int := ∑ v < Q.graph.n, if L.home v = c then f v else 0

/-- This is the sum that the definitions take. -/
theorem total_eq (weight : Nat → Nat) (c : Nat) :
    Q.graph.total weight (L.home · == c) = L.total (weight ·) c := by
  simp [Graph.total, total]

/-- Summing cluster by cluster counts each vertex once. -/
theorem sum_total (f : Nat → Int) : ∑ c < L.count, L.total f c = ∑ v < Q.graph.n, f v := by
  simp only [total, eq_comm (a := L.home _)]
  rw [sum_comm]
  exact sum_congr fun v hv => by rw [sum_ite_eq (f := fun _ => f v), if_pos (L.home_lt v hv)]

/-- What the clusters have beyond the least size is what the graph has beyond their least sizes. -/
theorem sum_surplus : ∑ c < L.count, (L.total (Q.size ·) c - Q.minSize)
    = ∑ v < Q.graph.n, Q.size v - L.count * Q.minSize := by
  rw [sum_sub, sum_total, sum_const]

/-- No cluster is below the least size. -/
theorem surplus_nonneg (hc : c < L.count) : 0 ≤ L.total (Q.size ·) c - Q.minSize :=
  Int.sub_nonneg_of_le (L.total_eq .. ▸ L.minSize c hc)

/-- Each cluster meets each limit. -/
theorem limits (hc : c < L.count) : ∀ limit ∈ Q.allLimits, limit.Holds Q.graph (L.home · == c) :=
  (Question.isCluster_iff.1 (L.isCluster c hc)).1

end Labelling

/-- A bound on the sum of a weight over each cluster. Every valid partition meets it. -/
structure SumLimit (Q : Question) where
  name : Option String
  weight : Nat → Nat
  bound : Nat
  holds : ∀ L : Labelling Q, ∀ c < L.count, L.total (weight ·) c ≤ bound

namespace SumLimit

/-- The limit with no name: a cluster's size is at most what the others leave to it. -/
def implied (Q : Question) : SumLimit Q where
  name := none
  weight := Q.size
  bound := (∑ v < Q.graph.n, Q.size v - ((Q.k.getD 0 - 1) * Q.minSize : Nat)).toNat
  holds L c hc := by
    have one := le_sum hc fun _ => L.surplus_nonneg
    have others := Nat.mul_le_mul_right Q.minSize (show Q.k.getD 0 - 1 + 1 ≤ L.count by
      have := L.fewest; omega)
    rw [L.sum_surplus, ← Int.natCast_mul] at one
    rw [Nat.add_one_mul] at others
    omega

/-- All limits on sums, with the least bound first. -/
def all (Q : Question) : List (SumLimit Q) :=
  let named := Q.allLimits.attach.filterMap fun
    | ⟨⟨.sum name weight, bound⟩, asked⟩ =>
      some ⟨name, weight, bound, fun L _ hc => L.total_eq .. ▸ L.limits hc _ asked⟩
    | _ => none
  (implied Q :: named).mergeSort (·.bound ≤ ·.bound)

/-- The first limit that a step's entry names. -/
def read (sums : List (SumLimit Q)) (entry : Json) : Check (SumLimit Q) := do
  let name ← match entry with
    | .string name => pure (some name)
    | .null => pure none
    | _ => Json.malformed
  let some limit := sums.find? (·.name == name) | reject "a row needs a limit on a sum"
  return limit

end SumLimit
end PqCheck.Assignments
