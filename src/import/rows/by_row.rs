/// A value or none for each row. Where no row has one it takes no room, so that a large log pays
/// only for the columns that it has.
pub struct ByRow<T>(Vec<Option<T>>);

impl<T> Default for ByRow<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> From<Vec<Option<T>>> for ByRow<T> {
    fn from(values: Vec<Option<T>>) -> Self {
        if values.iter().all(Option::is_none) {
            return Self::default();
        }
        Self(values)
    }
}

impl<T: Copy> ByRow<T> {
    pub fn get(&self, row: usize) -> Option<T> {
        *self.0.get(row)?
    }

    pub fn values(&self) -> impl Iterator<Item = T> {
        self.0.iter().flatten().copied()
    }

    pub fn rows_mut(&mut self) -> impl Iterator<Item = (usize, &mut T)> {
        let rows = self.0.iter_mut().enumerate();
        rows.filter_map(|(row, value)| Some((row, value.as_mut()?)))
    }

    pub fn map<U>(self, convert: impl Fn(T) -> Option<U>) -> ByRow<U> {
        let mut values = Vec::from_iter(self.0.into_iter().map(|value| convert(value?)));
        values.shrink_to_fit();
        ByRow(values)
    }
}
