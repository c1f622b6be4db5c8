import PqCheck.Assignments.Edges
import PqCheck.Assignments.Node

/-! # Rows, and the bound that weights on them give

A row is an inequality on the cut edges. Labels on the vertices say which edges are cut: the homes
for the total cut, and membership for the cut of one cluster. A bound takes one pass over its rows
and one over the edges.
-/

namespace PqCheck.Assignments
variable {Q : Question} {α : Type} [DecidableEq α] {edges : Array Edge} {label : Nat → α}

/-- An edge's number, with its coefficient in a row. -/
structure Term where
  (edge coefficient : Nat)

/-- The sum of the coefficients of the cut edges. -/
def supply (edges : Array Edge) (label : Nat → α) (terms : List Term) : Int :=
  ∑ t ∈ terms, if IsCut edges label t.edge then t.coefficient else 0

/-- The cut edges meet the demand, and so do those that leave the cluster of any of the roots. -/
structure Row where
  demand : Int
  terms : List Term
  roots : List Nat

/-- The partition does what the row says. -/
structure Row.Holds (row : Row) (edges : Array Edge) (L : Labelling Q) : Prop where
  total : row.demand ≤ supply edges L.home row.terms
  rooted : ∀ root ∈ row.roots, row.demand ≤ supply edges (L.home · == L.home root) row.terms

/-- An edge that leaves one cluster is cut. -/
theorem supply_cluster_le (home : Nat → Nat) (c : Nat) (terms : List Term) :
    supply edges (home · == c) terms ≤ supply edges home terms :=
  sumOver_le_sumOver fun t _ => by grind [IsCut]

/-- Adds the row's weighted coefficients to the loads of its edges. -/
def addLoads (loads : Array Nat) (weighted : Row × Nat) : Array Nat :=
  let (row, weight) := weighted
  row.terms.foldl (fun loads t => loads.modify t.edge (· + weight * t.coefficient)) loads

/-- The load that the cut edges carry. -/
private def carried (edges : Array Edge) (label : Nat → α) (loads : Array Nat) : Int :=
  ∑ i < edges.size, if IsCut edges label i then loads[i]?.getD 0 else 0

/-- A row adds its weighted supply to what the cut edges carry. -/
private theorem carried_addLoads (x : Row × Nat) {loads : Array Nat}
    (size : loads.size = edges.size) :
    (addLoads loads x).size = edges.size
      ∧ carried edges label (addLoads loads x)
        = carried edges label loads + x.2 * supply edges label x.1.terms := by
  obtain ⟨row, weight⟩ := x
  simp only [addLoads, supply]
  induction row.terms generalizing loads with
  | nil => simpa
  | cons t terms ih =>
    have one : carried edges label (loads.modify t.edge (· + weight * t.coefficient))
        = carried edges label loads + ∑ i < edges.size, if i = t.edge then
          weight * if IsCut edges label t.edge then (t.coefficient : Int) else 0 else 0 := by
      simp only [carried, ← sum_add]
      exact sum_congr (by grind)
    have := ih (loads := loads.modify t.edge (· + weight * t.coefficient)) (by simpa)
    rw [one, sum_ite_eq] at this
    rw [List.foldl_cons, this.2, sumOver_cons, Int.mul_add, Int.add_assoc]
    refine ⟨this.1, ?_⟩
    by_cases cut : IsCut edges label t.edge
    · simp only [cut.1, if_true]
    · simp [cut]

/-- The cut edges carry a load of at least the weighted demands. -/
private theorem demands_le_carried {rows : List (Row × Nat)} {loads : Array Nat}
    (size : loads.size = edges.size) (met : ∀ x ∈ rows, x.1.demand ≤ supply edges label x.1.terms) :
    carried edges label loads + ∑ x ∈ rows, x.2 * x.1.demand
      ≤ carried edges label (rows.foldl addLoads loads) := by
  induction rows generalizing loads with
  | nil => simp
  | cons x rows ih =>
    rw [List.forall_mem_cons] at met
    have ⟨size, added⟩ := carried_addLoads (label := label) x size
    have := Int.mul_le_mul_of_nonneg_left met.1 (Int.natCast_nonneg x.2)
    refine Int.le_trans ?_ (ih size met.2)
    rw [sumOver_cons]
    omega

/-- A lower bound on `unit` times the cut weight. `parts` says from two leaders whether an edge
between their clusters is cut. Such an edge adds its slack, and an open one any negative slack. -/
def Node.bound (node : Node) (edges : Array Edge) (parts : Nat → Nat → Bool) (unit : Nat)
    (rows : List (Row × Nat)) : Int :=
  let loads := rows.foldl addLoads (.replicate edges.size 0)
  ∑ x ∈ rows, x.2 * x.1.demand + ∑ i < edges.size,
    let e := edges[i]?.getD ⟨0, 0, 0⟩
    let slack := Int.subNatNat (unit * e.weight) (loads[i]?.getD 0)
    match node.leader e.u, node.leader e.v with
    | some a, some b => if parts a b then slack else 0
    | _, _ => min 0 slack

/-- A cut edge weighs its slack plus its load. -/
theorem Node.bound_le {node : Node} {parts : Nat → Nat → Bool} {rows : List (Row × Nat)}
    (unit : Nat) (met : ∀ x ∈ rows, x.1.demand ≤ supply edges label x.1.terms)
    (known : ∀ {u v a b}, node.leader u = some a → node.leader v = some b →
      (parts a b ↔ label u ≠ label v)) :
    node.bound edges parts unit rows ≤ unit * cutWeight edges label := by
  have demands := demands_le_carried (loads := .replicate edges.size 0) (by simp) met
  rw [carried, sum_eq_zero (by grind), Int.zero_add] at demands
  refine Int.le_trans (Int.add_le_add_right demands _) ?_
  rw [cutWeight, sumOver_toList _ _ ⟨0, 0, 0⟩, mul_sum, carried, ← sum_add]
  refine sum_le_sum fun i hi => ?_
  simp only [IsCut, hi, getElem?_pos, Option.getD_some, exists_true_left, Int.subNatNat_eq_coe]
  generalize (rows.foldl _ _ : Array Nat)[i]?.getD 0 = load
  have := @known edges[i].u edges[i].v
  grind

/-- The bound on the total cut. -/
theorem Node.Agrees.bound_le {node : Node} {L : Labelling Q} (h : node.Agrees L)
    {rows : List (Row × Nat)} (unit : Nat) (hold : ∀ x ∈ rows, x.1.Holds edges L) :
    node.bound edges (· != ·) unit rows ≤ unit * cutWeight edges L.home :=
  Node.bound_le unit (fun x hx => (hold x hx).total) fun hu hv => by simp [h.same_iff hu hv]

/-- The unit of some weights. -/
def readUnit (entry : Json) : Check Nat := do
  let unit ← entry.toInt
  require (0 < unit) "weights need a positive unit"
  return unit.toNat

/-- The weight of a row. -/
def readWeight : Json → Check Nat
  | .int (.ofNat weight) => pure weight
  | _ => reject "a row needs a weight from 0"

end PqCheck.Assignments
