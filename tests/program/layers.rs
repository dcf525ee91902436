//! The source's imports against the layers of `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::read_to_string;

use syn::visit::{self, Visit};
use syn::{ItemMod, ItemUse, UseTree, Visibility};

type Path = Vec<String>;

#[derive(Default)]
struct Imports {
    current: Path,
    modules: BTreeSet<Path>,
    /// Each module, and an item that it names.
    uses: Vec<(Path, Path)>,
    reexports: BTreeMap<Path, Path>,
}

impl Imports {
    fn read() -> Self {
        let mut imports = Self::default();
        imports.visit_file(&syn::parse_file(&read_to_string("src/lib.rs").unwrap()).unwrap());
        imports
    }

    fn add(&mut self, mut path: Path, tree: &UseTree, is_reexport: bool) {
        match tree {
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add(path.clone(), tree, is_reexport);
                }
            }
            UseTree::Path(step) => self.add(follow(path, &step.ident), &step.tree, is_reexport),
            UseTree::Name(syn::UseName { ident })
            | UseTree::Rename(syn::UseRename { ident, .. }) => {
                path = follow(path, ident);
                self.reexports
                    .insert(follow(self.current.clone(), ident), path.clone());
                self.uses
                    .extend((!is_reexport).then(|| (self.current.clone(), path)));
            }
            UseTree::Glob(_) => self.uses.push((self.current.clone(), path)),
        }
    }

    fn home(&self, item: &[String]) -> Path {
        let is_module = |&length: &usize| self.modules.contains(&item[..length]);
        let length = (1..=item.len()).take_while(is_module).count();
        match item
            .get(..=length)
            .and_then(|name| self.reexports.get(name))
        {
            Some(origin) if length > 0 && origin != item => self.home(origin),
            _ => item[..length].to_vec(),
        }
    }

    /// Between two modules of one folder, wherever one or its children use the other or its children.
    fn edges(&self) -> BTreeSet<(Path, Path)> {
        let edge = |(from, item): &(Path, Path)| {
            let to = self.home(item);
            let fork = from.iter().zip(&to).position(|(one, other)| one != other)?;
            Some((from[..=fork].to_vec(), to[..=fork].to_vec()))
        };
        self.uses.iter().filter_map(edge).collect()
    }
}

fn follow(mut path: Path, step: &syn::Ident) -> Path {
    match step.to_string().as_str() {
        "crate" => path.clear(),
        "super" => path.truncate(path.len() - 1),
        "self" => {}
        name => path.push(name.to_owned()),
    }
    path
}

impl Visit<'_> for Imports {
    fn visit_item_mod(&mut self, module: &ItemMod) {
        if module.ident.to_string().starts_with("test") {
            return;
        }
        self.current.push(module.ident.to_string());
        self.modules.insert(self.current.clone());
        let stem = format!("src/{}", self.current.join("/"));
        match read_to_string(stem.clone() + ".rs").or_else(|_| read_to_string(stem + "/mod.rs")) {
            Ok(source) => self.visit_file(&syn::parse_file(&source).unwrap()),
            Err(_) => visit::visit_item_mod(self, module),
        }
        self.current.pop();
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        let is_reexport = !matches!(item.vis, Visibility::Inherited);
        self.add(self.current.clone(), &item.tree, is_reexport);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let steps = path.segments.iter().map(|segment| &segment.ident);
        if steps.clone().any(|step| step == "crate" || step == "super") {
            let item = steps.fold(self.current.clone(), follow);
            self.uses.push((self.current.clone(), item));
        }
        visit::visit_path(self, path);
    }
}

#[test]
fn a_module_imports_only_from_the_rows_above_it() {
    let doc = read_to_string("docs/architecture.md").unwrap();
    let rows = doc.lines().skip_while(|line| !line.starts_with("| `"));
    let rows = Vec::from_iter(rows.map_while(|row| row.split('|').nth(1)));
    let layer = |module: &Path| {
        let name = format!("`{}`", module[0]);
        rows.iter()
            .position(|row| row.contains(&name))
            .expect(&name)
    };
    let mut edges = Imports::read().edges();
    edges.retain(|(from, _)| from.len() == 1);
    assert!(edges.contains(&(vec!["tui".into()], vec!["department".into()])));
    edges.retain(|(from, to)| layer(from) <= layer(to));
    assert_eq!(edges, BTreeSet::new());
}

#[test]
fn no_imports_run_in_a_circle() {
    let mut edges = Imports::read().edges();
    // The records, the facts that change them and the words for both are one vocabulary.
    edges.retain(|(from, _)| from.len() == 1 || from[0] != "model");
    let mut before = BTreeSet::new();
    while edges != before {
        before = edges.clone();
        edges.retain(|(from, to)| {
            before.iter().any(|edge| edge.0 == *to) && before.iter().any(|edge| edge.1 == *from)
        });
    }
    assert_eq!(edges, BTreeSet::new());
}
