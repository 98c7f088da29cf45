/// A table of names so cheap that the cost of running the action shows.
pub struct Names(Box<[u32; 4096]>);

impl Default for Names {
    fn default() -> Self {
        Self(Box::new([0; 4096]))
    }
}

impl Names {
    #[inline]
    fn intern(&mut self, name: &str) -> u32 {
        let name = name.as_bytes();
        let slot = (usize::from(name[0]) * 961 + usize::from(name[name.len() - 1]) * 31 + name.len()) % 4096;
        self.0[slot] += 1;
        slot as u32
    }
}
