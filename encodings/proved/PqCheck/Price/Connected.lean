import PqCheck.Price.Tree

/-! # Connected clusters suffice

For the total cut, a cluster that edges and links do not connect falls into valid clusters at no
cost. Under a limit that admits only cliques, every cluster is connected as it is.
-/

namespace PqCheck.Price
variable {Q : Question} {objective : Objective} {G : Graph} {X side : VertexSet} {u v : Nat}

/-- The whole question, as a part. -/
def whole (Q : Question) (objective : Objective) : Part where
  graph := Q.graph
  adjacency := Q.graph.adjacency
  outside _ := 0
  limits := Q.allLimits
  q := if Q.cutBound < ∑ e ∈ Q.graph.edges, e.weight then Q.cutBound else none
  links := Q.links
  apart := Q.apart
  objective
  scale := 1

/-- Before any decision, only edges and links join vertices. -/
theorem Part.joined_nil {part : Part} : part.Joined [] u v ↔
    part.graph.weight u v ≠ 0 ∨ (u, v) ∈ part.links ∨ (v, u) ∈ part.links := by
  simp [Joined, ties]

/-- Under such a limit, any two members are adjacent. -/
theorem adjacent_of_isCliqueLimit {limit : Limit} (isClique : isCliqueLimit limit)
    (holds : limit.Holds G X) (hu : u < G.n) (hv : v < G.n) (has_u : X u) (has_v : X v)
    (differ : v ≠ u) : G.weight u v ≠ 0 := by
  have misses : _ ≤ G.misses X u := le_sum hv (by grind)
  suffices G.misses X u ≤ 0 by grind
  unfold isCliqueLimit at isClique
  split at isClique
  · have : _ ≤ _ := le_sum (f := fun u => if X u then G.misses X u else 0) hu
      fun u _ => by grind [G.misses_nonneg X u]
    rw [← G.two_mul_nonedges, if_pos has_u] at this
    have : G.nonedges X ≤ 0 := holds
    omega
  · exact holds u hu has_u
  · contradiction

/-- No edge or link of the cluster leaves the side. -/
private def IsClosed (Q : Question) (X side : VertexSet) : Prop :=
  ∀ u v, X u → X v → Q.graph.weight u v ≠ 0 ∨ (u, v) ∈ Q.links → side u = side v

/-- Such a side of a cluster is a cluster. -/
private theorem IsClosed.isCluster (closed : IsClosed Q X side) (h : Q.IsCluster X) :
    Q.IsCluster fun v => X v && side v := by
  obtain ⟨limits, cut, links, apart⟩ := Q.isCluster_iff.1 h
  refine Q.isCluster_iff.2 ⟨fun limit hl => (limits limit hl).mono fun _ _ => by grind,
    Int.le_trans (sum_le_sum fun u _ => sum_le_sum fun v _ => by grind [closed u v]) cut,
    fun link hl => by grind [closed link.1 link.2, links link hl],
    fun group hg u hu v hv => by grind [apart group hg u hu v hv]⟩

/-- The two sides keep all edges that the cluster kept. -/
private theorem IsClosed.inner_eq (closed : IsClosed Q X side) : Q.graph.inner X
    = Q.graph.inner (fun v => X v && side v) + Q.graph.inner fun v => X v && !side v := by
  simp only [Graph.inner, ← sum_add]
  exact sum_congr fun u _ => sum_congr fun v _ => by grind [closed u v]

/-- A side that leaves out a member is smaller than the set. -/
private theorem card_lt (hv : v < G.n) (member : X v) (beyond : ¬ side v) :
    (G.card fun v => X v && side v).toNat < (G.card X).toNat := by
  have : 0 ≤ G.card fun v => X v && side v := sum_nonneg (by grind)
  suffices (G.card fun v => X v && side v) < G.card X by omega
  unfold Graph.card
  rw [sum_eq_add_others hv, sum_eq_add_others (f := fun v => ite (X v) ..) hv]
  exact Int.add_lt_add_of_lt_of_le (by grind) (sum_le_sum (by grind))

/-- A cluster falls into columns that cost the same in all. -/
theorem exists_columns (cluster : Q.IsCluster X) (inside : ∀ v, X v → v < Q.graph.n)
    (nonempty : ∃ v, X v) : ∃ P : List VertexSet, (∀ Y ∈ P, (whole Q objective).IsColumn [] Y)
      ∧ (∀ v, P.countP (· v) = if X v then 1 else 0)
      ∧ ∑ Y ∈ P, (whole Q objective).cost Y = (whole Q objective).cost X := by
  induction size : (Q.graph.card X).toNat using Nat.strongRecOn generalizing X with | _ _ ih
  subst size
  obtain ⟨limits, cut, links, apart⟩ := Q.isCluster_iff.1 cluster
  by_cases connected : (whole Q objective).connects → IsConnected ((whole Q objective).Joined []) X
  · refine ⟨[X], List.forall_mem_singleton.2 ?_, by simp [List.countP_cons], by simp⟩
    refine ⟨inside, nonempty, limits, ?_, links, apart, nofun, connected⟩
    simp +contextual [whole, Part.cut, Graph.total, eq_comm (a := Q.cutBound), cut]
  simp only [IsConnected, Classical.not_forall, Part.joined_nil] at connected
  obtain ⟨connects, side, ⟨u, has_u, left⟩, ⟨v, has_v, right⟩, unjoined⟩ := connected
  have closed : IsClosed Q X side := fun a b => by
    have := Q.graph.weight_comm a b
    simp only [whole, not_exists] at unjoined
    grind [unjoined a b, unjoined b a]
  cases objective with
  | clusters =>
    obtain ⟨limit, hl, isClique⟩ := List.any_eq_true.1 (show Q.allLimits.any _ from connects)
    have := adjacent_of_isCliqueLimit isClique (limits limit hl) (inside u has_u) (inside v has_v)
    grind [closed u v]
  | totalCut =>
    have other : IsClosed Q X (!side ·) := fun a b => by grind [closed a b]
    obtain ⟨P, columns, count, cost⟩ := ih _ (card_lt (inside v has_v) has_v right)
      (closed.isCluster cluster) (by grind) ⟨u, by simp [*]⟩ rfl
    obtain ⟨P', columns', count', cost'⟩ := ih _ (card_lt (inside u has_u) has_u (by simp [left]))
      (other.isCluster cluster) (by grind) ⟨v, by simp [has_v, right]⟩ rfl
    refine ⟨P ++ P', List.forall_mem_append.2 ⟨columns, columns'⟩, fun w => ?_, ?_⟩
    · rw [List.countP_append, count, count']; cases X w <;> cases side w <;> rfl
    · rw [sumOver_append, cost, cost']
      simp only [Part.cost, whole, closed.inner_eq, Int.neg_add]

/-- For each valid partition there is one into columns, of the same cost. -/
theorem exists_partition {P : List VertexSet} (objective : Objective) (wellFormed : Q.WellFormed)
    (valid : Q.IsPartition P) : ∃ P', (whole Q objective).IsPartition P'
      ∧ ∑ X ∈ P', (whole Q objective).cost X = ∑ X ∈ P, (whole Q objective).cost X := by
  suffices ∃ P' : List VertexSet, (∀ X ∈ P', (whole Q objective).IsColumn [] X)
      ∧ (∀ v < Q.graph.n, P'.countP (· v) = P.countP (· v))
      ∧ ∑ X ∈ P', (whole Q objective).cost X = ∑ X ∈ P, (whole Q objective).cost X from
    let ⟨P', columns, count, cost⟩ := this
    ⟨P', ⟨fun v hv => (count v hv).trans (valid.once v hv), columns⟩, cost⟩
  have each := fun X hX => And.intro (valid.clusters X hX) (valid.nonempty X hX)
  clear valid
  induction P with
  | nil => exact ⟨[], by simp⟩
  | cons X P ih =>
    obtain ⟨⟨cluster, nonempty⟩, each⟩ := List.forall_mem_cons.1 each
    obtain ⟨rest, columns', count', cost'⟩ := ih each
    obtain ⟨first, columns, count, cost⟩ := exists_columns (objective := objective)
      (X := fun v => v < Q.graph.n && X v) (cluster.congr wellFormed (by simp +contextual))
      (by simp +contextual) (by simpa using nonempty)
    have same : Q.graph.inner (fun v => v < Q.graph.n && X v) = Q.graph.inner X :=
      sum_congr fun u _ => sum_congr fun v _ => by simp [*, show v < Q.graph.n by omega]
    refine ⟨first ++ rest, List.forall_mem_append.2 ⟨columns, columns'⟩, fun v hv => ?_, ?_⟩
    · simp [count, count', hv, List.countP_cons, Nat.add_comm]
    · rw [sumOver_append, sumOver_cons, cost, cost']; simp only [Part.cost, whole, same]

end PqCheck.Price
