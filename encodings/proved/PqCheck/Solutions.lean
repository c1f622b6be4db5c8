import PqCheck.Basic.Adjacency
import PqCheck.Basic.Checking
import PqCheck.Basic.Partitions

/-! # Valid partitions and their values

A certificate's clusters are checked by recounting. That takes O(m log m) time, and a pass over the
groups for each cluster.
-/

namespace PqCheck.Solutions
variable {Q : Question} {G : Graph} {members : List Nat} {inside : VertexSet}

/-- The list names each vertex of the set once, and the set lies in the graph. -/
structure Lists (G : Graph) (members : List Nat) (inside : VertexSet) : Prop where
  distinct : members.Nodup
  known : ∀ v ∈ members, v < G.n
  same : inside = setOf members

theorem Lists.sum_eq (h : Lists G members inside) (f : Nat → Int) :
    ∑ v ∈ members, f v = ∑ v < G.n, if inside v then f v else 0 := by
  simp [sumOver_of_nodup h.distinct h.known, h.same, setOf]

@[inline] def cutOf (A : Adjacency G) (members : List Nat) (inside : VertexSet) : Int :=
  ∑ u ∈ members, ∑ a ∈ A.row u, if inside a.head then 0 else a.weight

theorem cutOf_eq (A : Adjacency G) (h : Lists G members inside) :
    cutOf A members inside = G.cut inside := by
  rw [cutOf, h.sum_eq]
  refine sum_congr fun u _ => ?_
  rw [(A.isRow_row u).sum_eq fun v w => if inside v then 0 else w]
  split
  · exact sum_congr (by grind)
  · exact (sum_eq_zero (by grind)).symm

/-- A member misses all of the `count` members but itself and its neighbours. -/
@[inline] def missesOf (A : Adjacency G) (count : Nat) (inside : VertexSet) (u : Nat) : Int :=
  count - 1 - ∑ a ∈ A.row u, if inside a.head then 1 else 0

theorem missesOf_eq (A : Adjacency G) (h : Lists G members inside) {u : Nat} (hu : u ∈ members) :
    missesOf A members.length inside u = G.misses inside u := by
  have count := h.sum_eq fun _ => 1
  have itself := sum_ite_eq (n := G.n) (f := fun _ => 1) u
  have : inside u := by simp [h.same, setOf, hu]
  rw [sumOver_const, Int.mul_one] at count
  rw [if_pos (h.known u hu)] at itself
  rw [missesOf, (A.isRow_row u).sum_eq fun v _ => if inside v then 1 else 0, count]
  conv => lhs; arg 1; arg 2; rw [← itself]
  rw [← sum_sub, ← sum_sub]
  exact sum_congr (by grind [G.weight_self u])

@[inline] def isWithin (A : Adjacency G) (members : List Nat) (inside : VertexSet) (p : Nat) :
    Measure → Bool
  | .sum _ weight => ∑ u ∈ members, weight u ≤ p
  | .nonedge => let count := members.length; ∑ u ∈ members, missesOf A count inside u ≤ 2 * p
  | .nondeg => let count := members.length; members.all (missesOf A count inside · ≤ p)

theorem isWithin_iff {A : Adjacency G} (h : Lists G members inside) {p : Nat} {μ : Measure} :
    isWithin A members inside p μ ↔ μ.AtMost G inside p := by
  cases μ <;> simp only [isWithin, Measure.AtMost, decide_eq_true_eq, List.all_eq_true]
  · rw [h.sum_eq, Graph.total]
  · rw [sumOver_congr fun _ => missesOf_eq A h, h.sum_eq, ← G.two_mul_nonedges]
    omega
  · have member (u) : inside u ↔ u ∈ members := by simp [h.same, setOf]
    exact forall_congr' fun u => by grind [missesOf_eq A h (u := u), h.known u]

/-- Checks one cluster, and returns its cut. -/
@[inline] def checkCluster (Q : Question) (A : Adjacency Q.graph) (members : List Nat)
    (inside : VertexSet) : Check Int := do
  let cut := cutOf A members inside
  require (Q.p.all (isWithin A members inside · Q.measure)) "a cluster exceeds p"
  require (Q.q.all fun q : Nat => cut ≤ q) "a cluster's cut exceeds q"
  require (Q.limits.all fun limit => isWithin A members inside limit.bound limit.measure)
    "a cluster exceeds a further limit"
  require (Q.together.all fun group => group.all inside || !group.any inside)
    "a cluster splits a group that must stay together"
  require (Q.apart.all fun group => (group.filter inside).length ≤ 1)
    "a cluster holds two vertices that must stay apart"
  return cut

theorem checkCluster_sound {A : Adjacency Q.graph} {cut : Int} (h : Lists Q.graph members inside)
    (ok : checkCluster Q A members inside = .ok cut) :
    Q.IsCluster (setOf members) ∧ cut = Q.graph.cut (setOf members) := by
  simp only [checkCluster, bind_eq_ok, require_eq_ok, exists_unit, pure_eq_ok, cutOf_eq A h,
    Option.all_eq_true, List.all_eq_true, decide_eq_true_eq] at ok
  obtain ⟨p, q, limits, together, apart, rfl⟩ := ok
  rw [← h.same]
  refine ⟨⟨fun _ hp => (isWithin_iff h).1 (p _ hp), q,
    fun _ hl => (isWithin_iff h).1 (limits _ hl), by grind, fun group hg u hu v hv _ _ => ?_⟩, rfl⟩
  have few := apart group hg
  have : u ∈ group.filter inside ∧ v ∈ group.filter inside := by simp [*]
  match group.filter inside, few, this with
  | [_], _, this => grind

/-- Each vertex's cluster. Nothing is proved of it, as `checkPartition` tests it. -/
def homes (n : Nat) (clusters : List (List Nat)) : Array Nat :=
  clusters.zipIdx.foldl (init := .replicate n 0) fun home (members, i) =>
    members.foldl (·.setIfInBounds · i) home

/-- Checks the clusters in turn, and adds up their cuts. -/
def checkClusters (Q : Question) (A : Adjacency Q.graph) (home : Array Nat) :
    List (List Nat × Nat) → Int → Check Int
  | [], cuts => return cuts
  | (members, i) :: rest, cuts => do
    require (members ≠ []) "a cluster is empty"
    require (Q.minSize ≤ ∑ u ∈ members, Q.size u) "a cluster is below the least size"
    checkClusters Q A home rest (cuts + (← checkCluster Q A members (home[·]? == some i)))

theorem checkClusters_sound {A : Adjacency Q.graph} {home : Array Nat} {cuts all : Int}
    {clusters : List (List Nat × Nat)}
    (listed : ∀ c ∈ clusters, Lists Q.graph c.1 (home[·]? == some c.2))
    (ok : checkClusters Q A home clusters cuts = .ok all) :
    all = cuts + ∑ c ∈ clusters, Q.graph.cut (setOf c.1) ∧ ∀ c ∈ clusters,
      c.1 ≠ [] ∧ Q.minSize ≤ Q.graph.total Q.size (setOf c.1) ∧ Q.IsCluster (setOf c.1) := by
  induction clusters generalizing cuts with
  | nil => simp_all [checkClusters]
  | cons c rest ih =>
    simp only [checkClusters, bind_eq_ok, require_eq_ok, exists_unit, List.forall_mem_cons] at *
    obtain ⟨nonempty, large, cut, checked, ok⟩ := ok
    obtain ⟨valid, rfl⟩ := checkCluster_sound listed.1 checked
    obtain ⟨rfl, others⟩ := ih listed.2 ok
    rw [listed.1.sum_eq] at large
    exact ⟨by simp [Int.add_assoc], ⟨nonempty, listed.1.same ▸ large, valid⟩, others⟩

/-- Checks a partition, and returns its total cut. -/
def checkPartition (Q : Question) (clusters : List (List Nat)) : Check Int := do
  let home := homes Q.graph.n clusters
  require (clusters.flatten.mergeSort == List.range Q.graph.n && home.size == Q.graph.n
      && clusters.zipIdx.all fun (members, i) => members.all (home[·]? == some i))
    "its clusters do not hold each vertex once"
  require (Q.k.all (clusters.length = ·) && Q.maxK.all (clusters.length ≤ ·))
    "it has the wrong number of clusters"
  return (← checkClusters Q Q.graph.adjacency home clusters.zipIdx 0) / 2

private theorem countP_of_nodup {clusters : List (List Nat)} (h : clusters.flatten.Nodup)
    (v : Nat) :
    (clusters.map setOf).countP (· v) = if v ∈ clusters.flatten then 1 else 0 := by
  induction clusters with
  | nil => rfl
  | cons c rest ih =>
    simp only [List.flatten_cons, List.nodup_append, List.map_cons, List.countP_cons,
      List.mem_append] at h ⊢
    rw [ih h.2.1]
    grind [setOf]

theorem checkPartition_sound {clusters : List (List Nat)} {total : Int}
    (ok : checkPartition Q clusters = .ok total) :
    Q.IsPartition (clusters.map setOf) ∧ Q.graph.totalCut (clusters.map setOf) = total := by
  simp only [checkPartition, bind_eq_ok, require_eq_ok, exists_unit, pure_eq_ok, Bool.and_eq_true,
    beq_iff_eq, List.all_eq_true, Option.all_eq_true, decide_eq_true_eq] at ok
  generalize homes Q.graph.n clusters = home at ok
  obtain ⟨⟨⟨sorted, size⟩, at_home⟩, ⟨k, maxK⟩, cuts, checked, rfl⟩ := ok
  have perm := sorted ▸ List.mergeSort_perm clusters.flatten _
  have distinct := perm.nodup_iff.1 List.nodup_range
  have covers (v) : v ∈ clusters.flatten ↔ v < Q.graph.n := by rw [← perm.mem_iff, List.mem_range]
  have numbered {c} (hc : c ∈ clusters) : ∃ i, (c, i) ∈ clusters.zipIdx := by
    simpa [List.mem_zipIdx_iff_getElem?] using List.getElem?_of_mem hc
  have listed (c) (hc : c ∈ clusters.zipIdx) : Lists Q.graph c.1 (home[·]? == some c.2) := by
    have member := List.fst_mem_of_mem_zipIdx hc
    refine ⟨distinct.sublist (List.sublist_flatten_of_mem member),
      fun v hv => (covers v).1 (List.mem_flatten_of_mem member hv), funext fun v => ?_⟩
    refine Bool.eq_iff_iff.2 ⟨fun h => ?_, by simpa [setOf] using at_home c hc v⟩
    obtain ⟨other, ho, hv⟩ := List.mem_flatten.1 ((covers v).2 (by grind))
    obtain ⟨i, hi⟩ := numbered ho
    have := at_home _ hi v hv
    rw [List.mem_zipIdx_iff_getElem?] at hi hc
    grind [setOf]
  obtain ⟨rfl, each⟩ := checkClusters_sound listed checked
  replace each (c) (hc : c ∈ clusters) :
      c ≠ [] ∧ Q.minSize ≤ Q.graph.total Q.size (setOf c) ∧ Q.IsCluster (setOf c) :=
    (numbered hc).elim fun i => each (c, i)
  have valid : Q.IsPartition (clusters.map setOf) := {
    once := fun v hv => by rw [countP_of_nodup distinct, if_pos ((covers v).2 hv)]
    nonempty := List.forall_mem_map.2 fun c hc => by
      obtain ⟨v, hv⟩ := List.exists_mem_of_ne_nil c (each c hc).1
      exact ⟨v, (covers v).1 (List.mem_flatten_of_mem hc hv), by simpa [setOf]⟩
    clusters := List.forall_mem_map.2 fun c hc => (each c hc).2.2
    k := by simpa using k
    maxK := by simpa using maxK
    minSize := List.forall_mem_map.2 fun c hc => (each c hc).2.1 }
  have twice := valid.partitions.two_mul_totalCut
  conv at twice => rhs; rw [← List.zipIdx_map_fst 0 clusters, sumOver_map, sumOver_map]
  exact ⟨valid, by omega⟩

/-- Checks that the clusters are what the question asks for. -/
def check (Q : Question) (clusters : List (List Nat)) : Check Unit :=
  match Q.vertex, clusters with
  | none, _ => do let _ ← checkPartition Q clusters
  | some v, [members] => do
    let home := homes Q.graph.n [[], members]
    require (members.mergeSort = (List.range home.size).filter (home[·]? == some 1)
      ∧ home.size = Q.graph.n ∧ v ∈ members)
        "its cluster repeats a vertex, or lacks the one asked about"
    let _ ← checkCluster Q Q.graph.adjacency members (home[·]? == some 1)
  | some _, [] => reject "it has no cluster"
  | some _, _ => notCovered "several clusters for one vertex"

theorem check_sound {clusters : List (List Nat)} (ok : check Q clusters = .ok ()) :
    Q.IsSolution (clusters.map setOf) := by
  unfold check at ok
  split at ok <;> simp only [bind_eq_ok, require_eq_ok, exists_unit, reject_ne_ok,
    notCovered_ne_ok] at ok
  next asked =>
    obtain ⟨_, ok, -⟩ := ok
    simpa only [Question.IsSolution, asked] using (checkPartition_sound ok).1
  next v members asked =>
    generalize homes Q.graph.n [[], members] = home at ok
    obtain ⟨⟨sorted, size, hv⟩, _, ok, -⟩ := ok
    have perm := sorted ▸ List.mergeSort_perm members _
    have mem (u) := perm.mem_iff (a := u)
    have listed : Lists Q.graph members (home[·]? == some 1) :=
      ⟨perm.nodup_iff.1 (List.nodup_range.filter _), by grind, funext (by grind [setOf])⟩
    simp [Question.IsSolution, asked, (checkCluster_sound listed ok).1, setOf, hv]

end PqCheck.Solutions
