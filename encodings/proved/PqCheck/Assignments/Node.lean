import PqCheck.Assignments.Labelling

/-! # The nodes of a proof by assignments, and the partitions that agree with them

A cluster in use goes by its *leader*, the first vertex that was assigned to it. A *piece* is such a
cluster or a free vertex, and so goes by a vertex too. A child takes O(n) time to make.
-/

namespace PqCheck.Assignments
variable {Q : Question}

/-- An assignment of some vertices to the clusters 0, 1, 2 and so on. -/
structure Node where
  leaders : List Nat
  /-- The assigned vertices, from the last to the first. -/
  assigned : List Nat
  leaderOf : Array (Option Nat)

namespace Node
variable (node : Node)

/-- It assigns none of the `n` vertices. -/
def root (n : Nat) : Node := ⟨[], [], .replicate n none⟩

/-- The leader of the vertex's cluster, or `none` if it is free. -/
@[inline] def leader (v : Nat) : Option Nat := node.leaderOf[v]?.getD none

/-- The vertex that stands for the piece of `v`. -/
@[inline] def piece (v : Nat) : Nat := (node.leader v).getD v

/-- The vertex joins this cluster, or opens the next if there is none of that number. -/
def child (v cluster : Nat) : Node where
  leaders := if cluster < node.leaders.length then node.leaders else node.leaders ++ [v]
  assigned := v :: node.assigned
  leaderOf := node.leaderOf.setIfInBounds v (some (node.leaders[cluster]?.getD v))

/-- The partition keeps together just those assigned vertices that the node does. -/
structure Agrees (L : Labelling Q) : Prop where
  leaders_lt : ∀ v ∈ node.leaders, v < Q.graph.n
  assigned_lt : ∀ v ∈ node.assigned, v < Q.graph.n
  apart : (node.leaders.map L.home).Nodup
  together : ∀ {v l}, node.leader v = some l → l ∈ node.leaders ∧ L.home l = L.home v

/-- Every partition agrees with the root. -/
theorem root_agrees (n : Nat) (L : Labelling Q) : (root n).Agrees L :=
  ⟨nofun, nofun, .nil, by grind [root, leader]⟩

namespace Agrees
variable {node} {L : Labelling Q} {u v a b : Nat}

/-- No piece is parted. -/
theorem home_piece (h : node.Agrees L) (v : Nat) : L.home (node.piece v) = L.home v := by
  cases found : node.leader v with
  | none => simp [piece, found]
  | some l => simp [piece, found, h.together found]

/-- A piece goes by a vertex of the graph. -/
theorem piece_lt (h : node.Agrees L) (hv : v < Q.graph.n) : node.piece v < Q.graph.n := by
  cases found : node.leader v with
  | none => simpa [piece, found]
  | some l => simpa [piece, found] using h.leaders_lt l (h.together found).1

/-- No two leaders share a cluster. -/
theorem home_inj (h : node.Agrees L) (ha : a ∈ node.leaders) (hb : b ∈ node.leaders) :
    L.home a = L.home b ↔ a = b := by
  have apart := List.pairwise_map.1 h.apart
  generalize node.leaders = leaders at *
  induction apart <;> grind

/-- Two assigned vertices share a cluster exactly if they have one leader. -/
theorem same_iff (h : node.Agrees L) (hu : node.leader u = some a) (hv : node.leader v = some b) :
    L.home u = L.home v ↔ a = b := by
  rw [← (h.together hu).2, ← (h.together hv).2, h.home_inj (h.together hu).1 (h.together hv).1]

/-- The clusters in use are some of the partition's. -/
theorem sum_leaders_le (h : node.Agrees L) {f : Nat → Int} (nonneg : ∀ c < L.count, 0 ≤ f c) :
    ∑ l ∈ node.leaders, f (L.home l) ≤ ∑ c < L.count, f c := by
  rw [← sumOver_map (f := f), sumOver_of_nodup h.apart
    (List.forall_mem_map.2 fun l hl => L.home_lt l (h.leaders_lt l hl))]
  exact sum_le_sum (by grind)

/-- No more clusters are in use than the partition has. -/
theorem leaders_le (h : node.Agrees L) : node.leaders.length ≤ L.count := by
  simpa using h.sum_leaders_le (f := fun _ => 1) (by simp)

/-- A vertex shares a cluster with some leader, or with none. -/
theorem exists_child (h : node.Agrees L) (hv : v < Q.graph.n) :
    ∃ cluster ≤ node.leaders.length, cluster < L.count ∧ (node.child v cluster).Agrees L := by
  have count := h.leaders_le
  obtain ⟨leaders_lt, assigned_lt, apart, together⟩ := h
  have leader (cluster u) : (node.child v cluster).leader u = node.leader u
      ∨ u = v ∧ (node.child v cluster).leader u = node.leaders[cluster]?.getD v := by
    grind [child, Node.leader]
  by_cases shares : L.home v ∈ node.leaders.map L.home
  · obtain ⟨l, hl, same⟩ := List.mem_map.1 shares
    obtain ⟨i, hi, rfl⟩ := List.getElem_of_mem hl
    have leaders : (node.child v i).leaders = node.leaders := if_pos hi
    exact ⟨i, by omega, by omega, leaders ▸ leaders_lt, List.forall_mem_cons.2 ⟨hv, assigned_lt⟩,
      leaders ▸ apart, fun {u _} => by grind [leader i u]⟩
  · have leaders : (node.child v node.leaders.length).leaders = node.leaders ++ [v] :=
      if_neg (Nat.lt_irrefl _)
    have agrees : (node.child v node.leaders.length).Agrees L :=
      ⟨by grind, List.forall_mem_cons.2 ⟨hv, assigned_lt⟩, by grind,
        fun {u _} => by grind [leader node.leaders.length u]⟩
    exact ⟨_, Nat.le_refl _, by grind [agrees.leaders_le], agrees⟩

end Agrees
end Node
end PqCheck.Assignments
