import PqCheck.Price.Embedding

/-! # The question on one part

A part is built in time that is in step with its own vertices, edges, links and groups, and is
proved to be embedded in the whole.
-/

namespace PqCheck.Price
variable {G : Graph} {vertices : List Nat}

/-- The graph on the listed vertices, each of which is numbered by its position. -/
def induced (A : Adjacency G) (vertices : List Nat) (places : Table Nat) : Graph where
  n := vertices.length
  edges := vertices.zipIdx.flatMap fun (u, i) => (A.row u).flatMap fun a =>
    ((places.get a.head).filter (i < ·)).map (⟨i, ·, a.weight⟩)

/-- A sum over a numbered list, in which only one position counts. -/
private theorem sum_zipIdx {i : Nat} (hi : i < vertices.length) {f : Nat × Nat → Int}
    (zero : ∀ u j, j ≠ i → f (u, j) = 0) : ∑ x ∈ vertices.zipIdx, f x = f (vertices[i], i) := by
  have : vertices.zipIdx = (List.range vertices.length).map fun j => (vertices[j]?.getD 0, j) :=
    List.ext_getElem (by simp) (by simp +contextual)
  rw [this, sumOver_map, sumOver_range, sum_eq_add_others hi, sum_eq_zero (by grind)]
  simp [hi]

/-- The weight between two vertices, as a sum of integers. -/
private theorem weight_eq_sumOver {u v : Nat} (less : u < v) (known : v < G.n) : G.weight u v
    = ∑ e ∈ G.edges, if e.u = u ∧ e.v = v ∨ e.u = v ∧ e.v = u then e.weight else 0 := by
  rw [Graph.weight, if_pos (by omega)]
  induction G.edges <;> simp [apply_ite Nat.cast, *]

/-- Two positions are joined by the weight of their vertices. -/
theorem weight_induced (A : Adjacency G) {i j : Nat} (hi : i < vertices.length)
    (hj : j < vertices.length) :
    (induced A vertices (positions vertices)).weight i j = G.weight vertices[i] vertices[j] := by
  suffices ordered : ∀ i j (_ : i < j) (_ : j < vertices.length),
      (induced A vertices (positions vertices)).weight i j = G.weight vertices[i] vertices[j] by
    obtain less | rfl | more := Nat.lt_trichotomy i j
    · exact ordered i j less hj
    · simp
    · rw [Graph.weight_comm, G.weight_comm, ordered j i more hi]
  intro i j less hj
  have head (v w : Nat) : (∑ k ∈ (positions vertices).get v,
      if i < k then (if k = j ∨ i = j ∧ k = i then (w : Int) else 0) else 0)
        = if v = vertices[j] then (w : Int) else 0 := by
    simp only [positions, Table.get_of, sumOver_map, sumOver_filter]
    rw [sum_zipIdx hj (by grind)]
    grind
  refine Int.ofNat_inj.1 ((weight_eq_sumOver less hj).trans ?_)
  simp only [induced, sumOver_flatMap, sumOver_map, sumOver_filter, decide_eq_true_eq]
  rw [sum_zipIdx (i := i) (by omega) fun _ _ _ =>
    (sumOver_congr (g := fun _ => 0) fun _ _ =>
      (sumOver_congr (g := fun _ => 0) (by grind)).trans (by simp)).trans (by simp)]
  simp only [true_and, head]
  rw [(A.isRow_row _).sum_eq fun v w => if v = vertices[j] then w else 0]
  have := G.ends_of_weight (u := vertices[i]) (v := vertices[j])
  rw [sum_congr (g := fun v => if v = vertices[j] then G.weight vertices[i] v else 0) (by grind),
    sum_ite_eq]
  grind

/-- The part on these vertices. The tables give each vertex's links and groups apart. -/
def Part.restrict (big : Part) (linksAt groupsAt : Table Nat) (vertices : List Nat) (scale : Nat) :
    Part :=
  let places := positions vertices
  let old := vertices.toArray
  let graph := induced big.adjacency vertices places
  let outside := old.map fun u => big.outside u
    + (∑ a ∈ big.adjacency.row u, if places.get a.head = [] then a.weight else 0).toNat
  let groups := Table.of (vertices.zipIdx.flatMap fun (u, i) => (groupsAt.get u).map (·, i))
  { big with
    graph, scale
    adjacency := graph.adjacency
    outside := fun i => outside[i]?.getD 0
    limits := big.limits.map (renumbered fun i => old[i]?.getD big.graph.n)
    links := vertices.zipIdx.flatMap fun (u, i) => ((linksAt.get u).flatMap places.get).map (i, ·)
    apart := groups.keys.map groups.get }

/-- A vertex's edges stay in the part, or else lead outside. -/
private theorem degree_induced (A : Adjacency G) (distinct : vertices.Nodup)
    (known : ∀ v ∈ vertices, v < G.n) {i : Nat} (hi : i < vertices.length) :
    (induced A vertices (positions vertices)).degree i
      + ∑ a ∈ A.row vertices[i], (if a.head ∉ vertices then a.weight else 0)
      = G.degree vertices[i] := by
  have inner : (induced A vertices (positions vertices)).degree i
      = ∑ v ∈ vertices, G.weight vertices[i] v := by
    have : vertices = (List.range vertices.length).map (vertices[·]?.getD 0) :=
      List.ext_getElem (by simp) (by simp +contextual)
    conv => rhs; arg 1; rw [this]
    rw [sumOver_map, sumOver_range]
    exact sum_congr fun j (hj : j < vertices.length) => by simp [weight_induced A hi hj, hj]
  rw [inner, sumOver_of_nodup distinct known,
    (A.isRow_row _).sum_eq fun v w => if v ∉ vertices then w else 0, ← sum_add]
  exact sum_congr fun v _ => by split <;> simp [*] <;> omega

/-- The part on distinct vertices is embedded in the whole. -/
theorem Part.restrict_embedding (big : Part) (scale : Nat) (distinct : vertices.Nodup)
    (known : ∀ v ∈ vertices, v < big.graph.n) :
    Embedding (big.restrict (.of big.links) (memberships big.apart) vertices scale) big
      (vertices[·]?.getD big.graph.n) where
  lt_iff i := show _ ↔ i < vertices.length by grind
  injective i (hi : i < vertices.length) j (hj : j < vertices.length) := by
    simpa [hi, hj] using (List.getElem_inj (h₀ := hi) (h₁ := hj) distinct).1
  weight i (hi : i < vertices.length) j (hj : j < vertices.length) := by
    simpa [hi, hj, restrict] using weight_induced big.adjacency hi hj
  degree i (hi : i < vertices.length) := by
    have total := degree_induced big.adjacency distinct known hi
    have : 0 ≤ ∑ a ∈ big.adjacency.row vertices[i], if a.head ∉ vertices then a.weight else 0 :=
      sumOver_nonneg fun _ _ => by omega
    simp [restrict, hi] at total this ⊢
    omega
  limits := by simp [restrict]
  q := rfl
  objective := rfl
  links i j := by simp [restrict, List.mem_zipIdx_iff_getElem?]; grind
  all_links i (hi : i < vertices.length) j (hj : j < vertices.length) := by
    simp [restrict, List.mem_zipIdx_iff_getElem?, hi, hj]
  apart := List.forall_mem_map.2 fun key _ i hi j hj => by
    simp [List.mem_zipIdx_iff_getElem?, mem_memberships] at hi hj
    grind [List.mem_of_getElem?]

end PqCheck.Price
