import PqCheck.Basic.Adjacency

/-! # Components, as the trees of a spanning forest

A search proposes the forest and a test confirms it, both in linear time. What is proved is that
each tree is connected. That no edge joins two trees is true too, but no bound rests on it.
-/

namespace PqCheck

/-- Rooted trees of the graph's edges. Each vertex but a root has a parent, nearer to its root. -/
structure Forest (G : Graph) where
  (root parent depth : Nat → Nat)
  step : ∀ v < G.n, root v ≠ v →
    G.weight v (parent v) ≠ 0 ∧ depth (parent v) < depth v ∧ root (parent v) = root v

namespace Forest
variable {G : Graph}

/-- Where the search has put a vertex. -/
private structure Place where
  (root parent depth : Nat)

/-- Places each vertex that those on the stack can reach, unless it has a place. -/
private def grow (A : Adjacency G) (root : Nat) :
    (fuel : Nat) → (stack : List (Nat × Nat)) → Array (Option Place) → Array (Option Place)
  | fuel + 1, (u, depth) :: stack, places =>
    let fresh := (A.row u).filter fun a => places[a.head]? matches some none
    let place := some ⟨root, u, depth + 1⟩
    grow A root fuel (fresh.foldl (fun stack a => (a.head, depth + 1) :: stack) stack)
      (fresh.foldl (fun places a => places.setIfInBounds a.head place) places)
  | _, _, places => places

/-- Grows a tree from each vertex that no earlier tree has reached. -/
private def search (A : Adjacency G) : Array (Option Place) :=
  G.n.fold (init := .replicate G.n none) fun v _ places =>
    if places[v]? matches some none then
      grow A v G.n [(v, 0)] (places.setIfInBounds v (some ⟨v, v, 0⟩))
    else places

/-- A tree for each component, whose root is the least vertex. -/
def spanning (A : Adjacency G) : Forest G :=
  let places := search A
  let place (v : Nat) : Place := places[v]?.join.getD ⟨v, v, 0⟩
  let root v := (place v).root
  let parent v := (place v).parent
  let depth v := (place v).depth
  if tested : (List.range G.n).all fun v => root v = v ∨ parent v ∈ (A.row v).map (·.head)
      ∧ depth (parent v) < depth v ∧ root (parent v) = root v then
    ⟨root, parent, depth, fun v hv inner => by
      have := of_decide_eq_true (List.all_eq_true.1 tested v (List.mem_range.2 hv))
      exact (this.resolve_left inner).imp_left ((A.isRow_row v).mem _).1⟩
  else ⟨id, id, id, by simp⟩ -- The search is right, so this only spares us a proof of that.

variable (F : Forest G)

/-- A set that meets a tree holds its root, or holds one of its vertices without the parent. -/
theorem exists_top {X : VertexSet} {v : Nat} (hv : v < G.n) (member : X v) :
    ∃ u < G.n, X u ∧ F.root u = F.root v ∧ (F.root u = u ∨ F.root u ≠ u ∧ ¬ X (F.parent u)) := by
  induction h : F.depth v using Nat.strongRecOn generalizing v with | _ depth ih
  by_cases climbs : F.root v ≠ v ∧ X (F.parent v)
  · obtain ⟨edge, nearer, same⟩ := F.step v hv climbs.1
    exact same ▸ ih _ (h ▸ nearer) (Graph.ends_of_weight edge).2.2 climbs.2 rfl
  · exact ⟨v, hv, member, rfl, by grind⟩

end Forest
end PqCheck
