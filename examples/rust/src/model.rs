//! The catalogue: ready generators and analyses, chosen and set up by name.

use crate::callback::Panics;
use crate::error::{c_text, check, check_version, optional_c_text, optional_text, or_null, rows_of, text};
use crate::{sys, Analysis, Design, Generator, Kind, Result, Table, Text, Trait};
use std::ptr;

/// The names of the models.
pub fn catalogue() -> impl Iterator<Item = String> {
    (0..).map_while(|index| unsafe { optional_text(sys::lpdist_catalogue(index)) })
}

handle! {
    /// A model from the catalogue, and its parameters.
    Model(lpdist_model, lpdist_model_free)
}
thread_safe!(Model);

impl Model {
    /// The named model, with its defaults.
    pub fn new(name: &str) -> Result<Self> {
        check_version()?;
        let (name, mut model) = (c_text(name)?, Self { raw: ptr::null_mut() });
        let status = unsafe { sys::lpdist_model_new(name.as_ptr(), &mut model.raw) };
        model.finish(status)?;
        Ok(model)
    }

    fn finish(&mut self, status: sys::lpdist_status) -> Result<&mut Self> {
        check(status, &unsafe { text(sys::lpdist_model_message(self.raw)) })?;
        Ok(self)
    }

    /// Sets a parameter from text: a number, a choice, a table, or a design prior such as "beta(3,7)".
    pub fn set(&mut self, parameter: &str, value: &str) -> Result<&mut Self> {
        let (parameter, value) = (c_text(parameter)?, c_text(value)?);
        self.finish(unsafe { sys::lpdist_model_set(self.raw, parameter.as_ptr(), value.as_ptr()) })
    }

    /// Sets a parameter to a number.
    pub fn set_number(&mut self, parameter: &str, value: f64) -> Result<&mut Self> {
        let parameter = c_text(parameter)?;
        self.finish(unsafe { sys::lpdist_model_set_number(self.raw, parameter.as_ptr(), value) })
    }

    /// Sets a parameter to a table stored by column.
    pub fn set_table(&mut self, parameter: &str, values: &[f64], columns: usize) -> Result<&mut Self> {
        let (parameter, rows) = (c_text(parameter)?, rows_of(values, columns)?);
        self.finish(unsafe {
            sys::lpdist_model_set_table(self.raw, parameter.as_ptr(), values.as_ptr(), rows, columns as i64)
        })
    }

    /// Sets a parameter to a table of the user's data. `columns` lists those to use, as "arm,sbp".
    pub fn set_data(&mut self, parameter: &str, table: &Table, columns: Option<&str>) -> Result<&mut Self> {
        let (parameter, columns) = (c_text(parameter)?, optional_c_text(columns)?);
        self.finish(unsafe { sys::lpdist_model_set_data(self.raw, parameter.as_ptr(), table.raw, or_null(&columns)) })
    }

    fn make<T>(
        &mut self,
        make: unsafe extern "C" fn(*mut sys::lpdist_model, *mut *mut T) -> sys::lpdist_status,
    ) -> Result<*mut T> {
        let mut made = ptr::null_mut();
        self.finish(unsafe { make(self.raw, &mut made) })?;
        Ok(made)
    }

    /// A design with the model's generator and analysis, and the parameters as they are now.
    pub fn design(&mut self) -> Result<Design> {
        Design::adopt(self.make(sys::lpdist_model_design)?, Panics::default())
    }

    /// The generator alone, to pair with another analysis.
    pub fn generator(&mut self) -> Result<Generator> {
        Ok(Generator { raw: self.make(sys::lpdist_model_generator)?, panics: Panics::default() })
    }

    /// The analysis alone, to pair with another generator.
    pub fn analysis(&mut self) -> Result<Analysis> {
        Ok(Analysis { raw: self.make(sys::lpdist_model_analysis)?, panics: Panics::default() })
    }

    /// A text on the model; `None` if it does not apply.
    pub fn text(&self, text: Text) -> Option<String> {
        unsafe { optional_text(sys::lpdist_model_text(self.raw, text as _)) }
    }

    /// The names of the parameters.
    pub fn parameters(&self) -> impl Iterator<Item = String> + '_ {
        (0..).map_while(|index| self.text_at(index, Text::Name))
    }

    /// A text on a parameter, which is named as [`Model::parameters`] does.
    pub fn parameter_text(&self, parameter: &str, text: Text) -> Option<String> {
        self.text_at(self.index_of(parameter)?, text)
    }

    /// What a parameter takes.
    pub fn parameter_kind(&self, parameter: &str) -> Option<Kind> {
        Kind::from_raw(unsafe { sys::lpdist_model_parameter_kind(self.raw, self.index_of(parameter)?) })
    }

    /// Whether a parameter has that trait.
    pub fn parameter_is(&self, parameter: &str, which: Trait) -> bool {
        let has = |index| unsafe { sys::lpdist_model_parameter_is(self.raw, index, which as _) } != 0;
        matches!(self.index_of(parameter), Some(index) if has(index))
    }

    fn index_of(&self, parameter: &str) -> Option<i32> {
        self.parameters().position(|name| name == parameter).map(|index| index as i32)
    }

    fn text_at(&self, index: i32, text: Text) -> Option<String> {
        unsafe { optional_text(sys::lpdist_model_parameter_text(self.raw, index, text as _)) }
    }
}
