import PqCheck.Price.Branch

/-! # The step `duals`

The reduced costs of a partition below the bound add up to at most the gap. If none is negative,
each is therefore within the gap, and a negative gap closes the branch. With a list, the step takes
time in step with the list times the size of the cuts.
-/

namespace PqCheck.Price
variable {part : Part} {P : List VertexSet} {vertices : List Nat} {X : VertexSet}

/-- A search that lists the columns whose profit reaches a floor. -/
abbrev Pricer := Part → List Decision → Duals → Int → Array Json → Check (List Column)

/-- What the tree needs of such a search. -/
def Pricer.IsSound (listColumns : Pricer) : Prop :=
  ∀ {part decisions duals floor search columns}, floor ≤ 1 →
    listColumns part decisions duals floor search = .ok columns →
    IsPriced part decisions duals floor columns

namespace Part

/-- A positive number that divides every cost. -/
def grain (part : Part) : Nat :=
  match part.objective with
  | .totalCut => max 1 (part.graph.edges.foldr (·.weight.gcd) 0)
  | .clusters => 1

theorem grain_pos (part : Part) : 0 < part.grain := by unfold grain; split <;> omega

/-- What divides each listed edge's weight divides the weight between any two vertices. -/
private theorem gcd_dvd_weight (G : Graph) (u v : Nat) :
    G.edges.foldr (·.weight.gcd) 0 ∣ G.weight u v := by
  unfold Graph.weight
  split
  · induction G.edges with
    | nil => simp
    | cons e edges ih =>
      refine Nat.dvd_add ?_ (Nat.dvd_trans (Nat.gcd_dvd_right ..) ih)
      dsimp only; split <;> simp [Nat.gcd_dvd_left]
  · simp

private theorem dvd_sum {d : Int} {f : Nat → Int} (n : Nat) (h : ∀ v, d ∣ f v) : d ∣ sum n f := by
  induction n <;> simp [sum_succ, Int.dvd_add, *]

/-- Each cost is a multiple of the grain. -/
theorem grain_dvd_cost (part : Part) (X : VertexSet) : ↑part.grain ∣ part.cost X := by
  unfold grain cost
  cases part.objective with
  | clusters => simp
  | totalCut =>
    refine Int.dvd_neg.2 (dvd_sum _ fun u => dvd_sum _ fun v => ?_)
    have := gcd_dvd_weight part.graph u v
    simp only [Nat.max_def]
    split <;> split <;> simp [Int.natCast_dvd_natCast, this]

/-- Below a bound, a partition costs at most the greatest multiple of the grain there. -/
theorem cost_le_of_lt {bound : Int} (h : ∑ X ∈ P, part.cost X < bound) :
    ∑ X ∈ P, part.cost X ≤ (bound - 1) / part.grain * part.grain := by
  have divides : ↑part.grain ∣ ∑ X ∈ P, part.cost X := by
    clear h; induction P <;> simp [Int.dvd_add, grain_dvd_cost, *]
  have := part.grain_pos
  rw [← Int.ediv_mul_cancel divides]
  exact Int.mul_le_mul_of_nonneg_right (Int.ediv_le_ediv (by omega) (by omega)) (by omega)

/-- The most clusters that one sum asks for: its total over its bound, rounded up. -/
def fewest (part : Part) (vertices : List Nat) : Int :=
  part.limits.foldl (init := if vertices = [] then 0 else 1) fun fewest limit =>
    match limit.measure with
    | .sum _ weight => max fewest (-((-∑ v ∈ vertices, weight v) / limit.bound))
    | _ => fewest

/-- A partition into columns has at least that many clusters. -/
theorem fewest_le {decisions : List Decision} (covers : Covers P vertices)
    (columns : ∀ X ∈ P, part.IsColumn decisions X) : part.fewest vertices ≤ P.length := by
  refine List.foldlRecOn (motive := (· ≤ (P.length : Int))) _ _ ?_ fun fewest le limit hl => ?_
  · cases vertices with
    | nil => simp
    | cons v _ =>
      obtain ⟨X, hX, -⟩ := covers.exists_mem List.mem_cons_self
      have := List.length_pos_of_mem hX
      simp only [reduceCtorEq, if_false]; omega
  · split
    next _ weight isSum =>
      have load : ∑ v ∈ vertices, weight v ≤ P.length * limit.bound := by
        rw [← covers.sum_vertices fun X hX => (columns X hX).inside, ← sumOver_const]
        refine sumOver_le_sumOver fun X hX => ?_
        have := (columns X hX).limits limit hl
        rwa [Limit.Holds, isSum] at this
      refine Int.max_le.2 ⟨le, Int.neg_le_of_neg_le ?_⟩
      by_cases zero : limit.bound = 0
      · simp [zero]
      · exact Int.le_ediv_of_mul_le (by omega) (by rw [Int.neg_mul]; omega)
    next => exact le

end Part

/-- Disjoint clusters hold no more full `k`s of a cut's members than there are. -/
theorem SubsetRow.sum_le (row : SubsetRow) (disjoint : ∀ v, P.countP (· v) ≤ 1) :
    ∑ X ∈ P, (row.members.countP X / row.k * row.penalty : Nat)
      ≤ (row.members.length / row.k * row.penalty : Nat) := by
  have held : ∑ X ∈ P, row.members.countP X ≤ row.members.length := by
    induction row.members with
    | nil => simp
    | cons v members ih =>
      have := sumOver_ite (xs := P) (fun X => X v) 1
      have := disjoint v
      simp only [List.countP_cons, Int.natCast_add, sumOver_add, apply_ite Nat.cast,
        List.length_cons, Int.cast_ofNat_Int]
      omega
  simp only [Nat.mul_comm _ row.penalty, Int.natCast_mul, ← mul_sumOver, Int.natCast_ediv]
  refine Int.mul_le_mul_of_nonneg_left ?_ (by omega)
  by_cases zero : row.k = 0
  · simp [zero]
  · refine Int.le_ediv_of_mul_le (by omega) (Int.le_trans ?_ held)
    rw [Int.mul_comm, mul_sumOver]
    exact sumOver_le_sumOver fun X _ => Int.mul_ediv_self_le (by omega)

namespace Duals

/-- What the duals add up to, over these vertices. -/
def total (duals : Duals) (part : Part) (vertices : List Nat) : Int :=
  ∑ v ∈ vertices, duals.values[v]?.getD 0 + part.fewest vertices * duals.bonus
    - ∑ row ∈ duals.cuts, (row.members.length / row.k * row.penalty : Nat)

/-- Weak duality: a partition's profits add up to at least the total, less its cost. -/
theorem total_le (duals : Duals) {decisions : List Decision} (covers : Covers P vertices)
    (columns : ∀ X ∈ P, part.IsColumn decisions X) :
    duals.total part vertices - part.scale * ∑ X ∈ P, part.cost X
      ≤ ∑ X ∈ P, duals.profit part X := by
  have bonus := Int.mul_le_mul_of_nonneg_right (part.fewest_le covers columns)
    (Int.natCast_nonneg duals.bonus)
  have cuts := sumOver_le_sumOver (xs := duals.cuts) fun row _ =>
    row.sum_le (P := P) fun v => by rw [covers.countP_eq]; split <;> omega
  rw [sumOver_comm] at cuts
  simp only [total, profit, sumOver_sub, sumOver_add, sumOver_const, ← mul_sumOver,
    covers.sum_vertices fun X hX => (columns X hX).inside]
  omega

/-- The reduced cost of a listed column. -/
def reducedCost (duals : Duals) (part : Part) (column : Column) : Int :=
  part.scale * column.cost - ∑ v ∈ column.members, duals.values[v]?.getD 0 - duals.bonus
    + ∑ row ∈ duals.cuts, (row.members.countP (setOf column.members) / row.k * row.penalty : Nat)

/-- The reduced cost is minus the profit of the set that the entry stands for. -/
theorem reducedCost_eq (duals : Duals) {column : Column} (is : column.Is part X)
    (inside : ∀ v, X v → v < part.graph.n) :
    duals.reducedCost part column = -duals.profit part X := by
  obtain ⟨distinct, rfl, cost⟩ := is
  simp only [setOf, decide_eq_true_eq] at inside
  simp only [reducedCost, profit, sumOver_of_nodup distinct inside, cost, setOf, decide_eq_true_eq]
  omega

/-- The columns whose reduced cost is within the gap. None may be below 0. -/
def within (duals : Duals) (part : Part) (gap : Int) (columns : List Column) :
    Check (List Column) := do
  let priced := columns.map fun column => (column, duals.reducedCost part column)
  require (priced.all (0 ≤ ·.2)) "a cluster costs less than its duals"
  return (priced.filter (·.2 ≤ gap)).map (·.1)

end Duals

namespace Branch
variable {listColumns : Pricer} {branch : Branch} {duals : Duals} {search : Array Json}

/-- The branch's columns within the gap, from its list or else from a search. -/
def columnsWithin (listColumns : Pricer) (part : Part) (branch : Branch) (duals : Duals) (gap : Int)
    (search : Array Json) : Check (List Column) :=
  match branch.columns with
  | none => listColumns part branch.decisions duals (min 1 (-gap)) search
  | some columns => duals.within part gap columns

/-- No allowed set has a positive profit, and each one within the gap is returned. -/
theorem columnsWithin_sound {gap : Int} {columns : List Column} (sound : listColumns.IsSound)
    (ok : branch.columnsWithin listColumns part duals gap search = .ok columns)
    (allowed : branch.Allows part X) :
    duals.profit part X ≤ 0 ∧ (-gap ≤ duals.profit part X → ∃ c ∈ columns, c.Is part X) := by
  unfold columnsWithin at ok
  split at ok
  · exact (sound (by omega) ok X allowed.column).imp_right fun listed _ => listed (by omega)
  · obtain ⟨column, listed, is⟩ := allowed.listed _ ‹_›
    have := duals.reducedCost_eq is allowed.column.inside
    simp only [Duals.within, bind_eq_ok, require_eq_ok, pure_eq_ok, exists_unit, List.all_eq_true,
      List.forall_mem_map, decide_eq_true_eq] at ok
    obtain ⟨nonneg, rfl⟩ := ok
    refine ⟨by have := nonneg column listed; omega, fun _ => ⟨column, ?_, is⟩⟩
    exact List.mem_map.2 ⟨_, List.mem_filter.2 ⟨List.mem_map_of_mem listed, by simp; omega⟩, rfl⟩

/-- The step `duals`. The caller computes the part's grain once. -/
def price (listColumns : Pricer) (part : Part) (grain : Nat) (branch : Branch) (duals : Duals)
    (search : Array Json) : Check (List Branch) := do
  let gap := part.scale * ((branch.bound - 1) / grain * grain) - duals.total part branch.vertices
  let columns ← branch.columnsWithin listColumns part duals gap search
  return if gap < 0 then [] else [{ branch with columns }]

/-- A partition below the bound uses only columns within the gap. -/
theorem price_sound {children : List Branch} (sound : listColumns.IsSound)
    (ok : branch.price listColumns part part.grain duals search = .ok children)
    (below : ∀ child ∈ children, child.Holds part) : branch.Holds part := by
  simp only [price, bind_eq_ok, pure_eq_ok] at ok
  obtain ⟨columns, ok, rfl⟩ := ok
  refine fun P covers allowed => Int.not_lt.1 fun cheaper => Int.not_le.2 cheaper ?_
  have priced (X) (hX : X ∈ P) := columnsWithin_sound sound ok (allowed X hX)
  have total := duals.total_le covers fun X hX => (allowed X hX).column
  have cost := Int.mul_le_mul_of_nonneg_left (part.cost_le_of_lt cheaper)
    (Int.natCast_nonneg part.scale)
  have nonpos {others : List VertexSet} (subset : others ⊆ P) :
      ∑ X ∈ others, duals.profit part X ≤ 0 := by
    simpa using sumOver_le_sumOver fun X hX => (priced X (subset hX)).1
  have := nonpos (List.Subset.refl P)
  rw [if_neg (by omega)] at below
  refine below _ List.mem_cons_self P covers fun X hX => ⟨(allowed X hX).column, ?_⟩
  rintro _ ⟨⟩
  refine (priced X hX).2 ?_
  obtain ⟨before, after, rfl⟩ := List.append_of_mem hX
  have := nonpos (others := before ++ after) (by simp)
  simp only [sumOver_append, sumOver_cons] at this total cost ⊢
  omega

end Branch
end PqCheck.Price
