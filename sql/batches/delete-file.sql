-- DLTF, on a session of its own.
-- Written by BatchFilesTest, with sample values in place of parameters.
SET NOCOUNT ON;
SET XACT_ABORT ON;
SET DEADLOCK_PRIORITY LOW;
SET LOCK_TIMEOUT 500;
DECLARE @lock nvarchar(32), @any int;
SELECT TOP (1) @lock = CONCAT(N'r1234:', [RLA_RRN])
  FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
  WHERE APPLOCK_TEST('public', CONCAT(N'r1234:', [RLA_RRN]), 'Exclusive', 'Session') = 0;
IF @lock IS NULL BEGIN
  BEGIN TRANSACTION;
  SELECT TOP (1) @any = 1 FROM [ERP].[dbo].[ORDERS] WITH (TABLOCKX, HOLDLOCK);
  SELECT TOP (1) @lock = CONCAT(N'r1234:', [RLA_RRN])
    FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
    WHERE APPLOCK_TEST('public', CONCAT(N'r1234:', [RLA_RRN]), 'Exclusive', 'Session') = 0;
  IF @lock IS NULL DROP TABLE [ERP].[dbo].[ORDERS];
  COMMIT TRANSACTION;
END
SELECT @lock AS rla_row;
