import PqCheck.Basic.Cuts

/-! # A question as the rules see it

The rules work with one list of limits, and with a q that is always there. A bound that the
question leaves out becomes one that no set can exceed.
-/

namespace PqCheck

/-- No set of vertices has a larger measure. -/
def Measure.largest (n : Nat) : Measure → Nat
  | .sum _ weight => (∑ v < n, weight v).toNat
  | .nonedge => n * n
  | .nondeg => n

theorem Measure.atMost_largest (G : Graph) (X : VertexSet) (μ : Measure) :
    μ.AtMost G X (μ.largest G.n) := by
  cases μ with
  | sum _ weight => exact Int.le_trans (sum_le_sum (by grind)) (Int.self_le_toNat _)
  | nonedge =>
    refine Int.le_trans (sum_le_sum (g := fun _ => G.n) fun u hu => ?_) (by simp [largest])
    exact Int.le_trans (sum_le_sum (g := fun _ => 1) (by grind)) (by simp; omega)
  | nondeg =>
    exact fun u _ _ => Int.le_trans (sum_le_sum (g := fun _ => 1) (by grind)) (by simp [largest])

def Limit.Holds (limit : Limit) (G : Graph) (X : VertexSet) : Prop :=
  limit.measure.AtMost G X limit.bound

namespace Question
variable (Q : Question) {X Y : VertexSet}

/-- The groups name only vertices of the graph. -/
def WellFormed : Prop := ∀ group ∈ Q.together ++ Q.apart, ∀ v ∈ group, v < Q.graph.n

instance : Decidable Q.WellFormed := by unfold WellFormed; infer_instance

/-- The measure with p. -/
def mainLimit : Limit := ⟨Q.measure, Q.p.getD (Q.measure.largest Q.graph.n)⟩

def allLimits : List Limit := Q.mainLimit :: Q.limits

/-- q, or the weight of all listed edges if that is less. It takes a pass over the edges. -/
def cutBound : Nat :=
  let all := (∑ e ∈ Q.graph.edges, e.weight).toNat
  min (Q.q.getD all) all

/-- A *link* joins two vertices that follow each other in a group together. Each is listed once,
with its lesser end first. -/
def links : List (Nat × Nat) :=
  let pairs := Q.together.flatMap fun group =>
    (group.zip group.tail).map fun (u, v) => (min u v, max u v)
  (pairs.mergeSort fun a b => a.1 < b.1 ∨ a.1 = b.1 ∧ a.2 ≤ b.2).eraseReps

end Question

theorem Graph.totalWeight_le (G : Graph) : G.totalWeight ≤ ∑ e ∈ G.edges, e.weight := by
  obtain ⟨n, edges⟩ := G
  induction edges with
  | nil => simp [totalWeight, weight]
  | cons e edges ih =>
    have one : totalWeight ⟨n, [e]⟩ ≤ e.weight := by
      refine Int.le_trans (sum_le_sum (g := fun u => if u = max e.u e.v then e.weight else 0)
        fun u _ => ?_) (by rw [sum_ite_eq]; grind)
      refine Int.le_trans (sum_le_sum (g := fun v =>
        if v = min e.u e.v then (if u = max e.u e.v then e.weight else 0) else 0)
        (by simp only [weight]; grind)) (by rw [sum_ite_eq]; grind)
    have split := weight_append n [e] edges
    simp only [totalWeight, List.singleton_append] at *
    simp only [split, Int.natCast_add, sum_add, sumOver_cons]
    omega

private theorem mem_eraseReps_loop {α : Type} [BEq α] [LawfulBEq α] {x a : α} {rest done : List α} :
    x ∈ List.eraseRepsBy.loop (· == ·) a rest done ↔ x = a ∨ x ∈ rest ∨ x ∈ done := by
  fun_induction List.eraseRepsBy.loop <;> grind

private theorem mem_eraseReps {α : Type} [BEq α] [LawfulBEq α] {x : α} {xs : List α} :
    x ∈ xs.eraseReps ↔ x ∈ xs := by
  cases xs <;> simp [List.eraseReps, List.eraseRepsBy, mem_eraseReps_loop]

private theorem same_of_path (X : VertexSet) (group : List Nat) :
    (∀ pair ∈ group.zip group.tail, X pair.1 = X pair.2) ↔ ∀ u ∈ group, ∀ v ∈ group, X u → X v := by
  induction group with
  | nil => simp
  | cons u group ih =>
    cases group with
    | nil => simp
    | cons v group =>
      rw [List.tail_cons] at ih ⊢
      rw [List.zip_cons_cons, List.forall_mem_cons, ih]
      refine ⟨fun ⟨same, rest⟩ a _ b _ => ?_, fun h => ⟨?_, by grind⟩⟩
      · grind [rest a, rest v]
      · exact Bool.eq_iff_iff.2 ⟨h u (by simp) v (by simp), h v (by simp) u (by simp)⟩

namespace Question
variable {Q : Question} {X Y : VertexSet}

theorem links_lt (wellFormed : Q.WellFormed) {link : Nat × Nat} (h : link ∈ Q.links) :
    link.1 < Q.graph.n ∧ link.2 < Q.graph.n := by
  simp only [links, mem_eraseReps, List.mem_mergeSort, List.mem_flatMap, List.mem_map] at h
  obtain ⟨group, hg, ⟨u, v⟩, pair, rfl⟩ := h
  have := wellFormed group (by simp [hg]) u (List.of_mem_zip pair).1
  have := wellFormed group (by simp [hg]) v (List.mem_of_mem_tail (List.of_mem_zip pair).2)
  grind

/-- A set respects the groups together exactly if it separates no link. -/
theorem links_iff : (∀ link ∈ Q.links, X link.1 = X link.2)
    ↔ ∀ group ∈ Q.together, ∀ u ∈ group, ∀ v ∈ group, X u → X v := by
  simp only [← same_of_path, links, mem_eraseReps, List.mem_mergeSort, List.forall_mem_flatMap,
    List.forall_mem_map]
  refine forall_congr' fun _ => imp_congr_right fun _ =>
    forall_congr' fun _ => imp_congr_right fun _ => by grind

/-- The definition of a cluster, in the terms that the rules use. -/
theorem isCluster_iff : Q.IsCluster X ↔
    (∀ limit ∈ Q.allLimits, limit.Holds Q.graph X) ∧ Q.graph.cut X ≤ Q.cutBound
      ∧ (∀ link ∈ Q.links, X link.1 = X link.2)
      ∧ ∀ group ∈ Q.apart, ∀ u ∈ group, ∀ v ∈ group, X u → X v → u = v := by
  have measure : Q.mainLimit.Holds Q.graph X ↔ ∀ p ∈ Q.p, Q.measure.AtMost Q.graph X p := by
    cases h : Q.p <;> simp [mainLimit, Limit.Holds, h, Measure.atMost_largest]
  have cut : Q.graph.cut X ≤ Q.cutBound ↔ ∀ q ∈ Q.q, Q.graph.cut X ≤ (q : Nat) := by
    have := Q.graph.cut_le_totalWeight X
    have := Q.graph.totalWeight_le
    cases h : Q.q <;> simp [cutBound, h] <;> omega
  rw [allLimits, List.forall_mem_cons, measure, cut, links_iff]
  exact ⟨fun ⟨a, b, c, d, e⟩ => ⟨⟨a, c⟩, b, d, e⟩, fun ⟨⟨a, c⟩, b, d, e⟩ => ⟨a, b, c, d, e⟩⟩

/-- Only the vertices of the graph matter. -/
theorem IsCluster.congr (h : Q.IsCluster X) (wellFormed : Q.WellFormed)
    (same : ∀ v < Q.graph.n, X v = Y v) : Q.IsCluster Y := by
  have subset : Q.graph.Subset Y X := fun v hv => by simp [same v hv]
  simp only [WellFormed, List.mem_append] at wellFormed
  exact {
    measure := fun p hp => (h.measure p hp).mono subset
    cut := Q.graph.cut_congr same ▸ h.cut
    limits := fun limit hl => (h.limits limit hl).mono subset
    together := fun group hg u hu v hv => by
      grind [h.together group hg u hu v hv, wellFormed group (.inl hg)]
    apart := fun group hg u hu v hv => by
      grind [h.apart group hg u hu v hv, wellFormed group (.inr hg)] }

/-- No partition has an objective below the bound. -/
def BoundedBelow (Q : Question) (objective : Objective) (bound : Nat) : Prop :=
  ∀ P, Q.IsPartition P → bound ≤ objective.value Q.graph P

end Question
end PqCheck
