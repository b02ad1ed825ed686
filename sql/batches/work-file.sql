-- Marks a new table as a work file.
-- Written by BatchFilesTest, with sample values in place of parameters.
EXEC sys.sp_addextendedproperty N'RLA_WORK_FILE', 1, N'SCHEMA', N'dbo', N'TABLE', N'WORK'